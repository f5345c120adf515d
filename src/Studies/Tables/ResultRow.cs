namespace PlateSweep.Studies;

/// <summary>The outcome of one design point.</summary>
/// <param name="Point">The point's index, from 0.</param>
/// <param name="Hash">Equal for any two points that must give the same results, in any study.</param>
/// <param name="Failed">Whether the point could not be solved; its message cell says why.</param>
/// <param name="Cells">One cell for each of the study's columns.</param>
public sealed record ResultRow(long Point, string Hash, bool Failed, IReadOnlyList<Cell> Cells);
