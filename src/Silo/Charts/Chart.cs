namespace PlateSweep.Silo.Charts;

/// <summary>All that a chart of a sweep shows. The command and the pages draw it, and decide nothing about its content.</summary>
/// <param name="Summary">One phrase for those who cannot see the chart.</param>
/// <param name="Columns">The names of the columns that the marks' cells begin with.</param>
internal sealed record Chart(string Title, string Summary, IReadOnlyList<string> Columns, Axis X, Axis Y)
{
    /// <summary>The colour bar, if any marks are coloured by a column.</summary>
    public Axis? Color { get; init; }

    /// <summary>In the order in which they are drawn.</summary>
    public IReadOnlyList<Layer> Layers { get; init; } = [];

    /// <summary>These stand at x = 0, 1, 2, ..., reach from y = 0 to 1, and take the place of the y axis.</summary>
    public IReadOnlyList<ParallelAxis> ParallelAxes { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];
}

internal sealed record ParallelAxis(string Column, Axis Axis);

/// <summary>A sentence that goes with a chart.</summary>
/// <param name="Point">If there is one, the text stops short and "point N." ends the sentence.</param>
/// <param name="IsTip">Whether it tells what else can be chosen, which has no place in a saved picture.</param>
internal sealed record Note(string Text, long? Point = null, bool IsTip = false);
