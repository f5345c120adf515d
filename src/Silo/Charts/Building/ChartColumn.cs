using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>A column as a chart uses it.</summary>
/// <param name="Position">Where it stands among the stored columns.</param>
/// <param name="Title">Its name and unit.</param>
/// <param name="IsMoreBetter">Null if that is neither known nor chosen.</param>
internal sealed record ChartColumn(Column Column, int Position, string Title, bool? IsMoreBetter)
{
    public string Name => Column.Name;

    public bool IsText => Column.Kind == ColumnKind.Text;

    /// <summary>Whether the largest value stands for several rows, which it does unless less is known to be better.</summary>
    public bool Maximize => IsMoreBetter ?? true;

    public string BestWord => Maximize ? "largest" : "smallest";

    /// <summary>Whether it holds numbers that the solver found.</summary>
    public bool IsOutcome => !IsText && Column.Role is not (ColumnRole.Identity or ColumnRole.Parameter);

    public string Equation(Cell cell) =>
        $"{Name} = {(cell.Number is double.PositiveInfinity ? Column.UnboundedWords.Label : ChartText.Value(cell))}";
}
