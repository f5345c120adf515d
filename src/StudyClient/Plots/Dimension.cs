using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;
using PlateSweep.Studies.Tables;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace PlateSweep.StudyClient.Plots;

/// <summary>
/// One column of the rows that are drawn, as numbers. Texts are numbered as they come, and an empty cell is no number.
/// </summary>
internal sealed class Dimension(Study study, Column column, int position)
{
    private readonly OrderedDictionary<string, int> _texts = [];

    public Column Column => column;

    public string Label { get; } = Figure.Label(column.Name, UnitLabels.Of(study).UnitOf(column));

    /// <summary>1 if more is better, −1 if less is, and 0 if neither.</summary>
    public int Sense { get; } = SweepView.IsMoreBetter(study, column.Name) switch { true => 1, false => -1, null => 0 };

    /// <summary>The word for the value that stands for several rows.</summary>
    public string Best => Sense < 0 ? "smallest" : "largest";

    /// <summary>By row. Infinite where an empty cell means unbounded.</summary>
    public List<double> Values { get; } = [];

    public double this[int row] => Values[row];

    public void Add(ResultRow row) => Values.Add(row.Cells[position] switch
    {
        { Number: { } number } => number,
        { Text: { } text } => _texts.TryAdd(text, _texts.Count) ? _texts.Count - 1 : _texts[text],
        _ => Unbounded.NumberOf(column, row.Cells[position], !row.Failed) ?? double.NaN,
    });

    /// <summary>Whether a value is to stand for a place rather than another, which may be no number.</summary>
    public bool Beats(double value, double other) => double.IsNaN(other) || (Sense < 0 ? value < other : value > other);

    public string Name(double value) =>
        column.Kind == ColumnKind.Text ? Figure.Shortened(_texts.GetAt((int)value).Key, 30) : Figure.Number(value);

    public ITickGenerator Ticks()
    {
        var ticks = Figure.Ticks();
        ticks.IntegerTicksOnly = Values.TrueForAll(value => !double.IsFinite(value) || double.IsInteger(value));
        return column.Kind != ColumnKind.Text ? ticks
            : new NumericManual(
                [.. _texts.Values.Select(index => (double)index)], [.. _texts.Values.Select(index => Name(index))]);
    }
}
