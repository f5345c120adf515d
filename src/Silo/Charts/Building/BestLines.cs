using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>A row on a line, with the values at which it is drawn.</summary>
/// <param name="Rows">The number of rows that it is the best of.</param>
internal readonly record struct LineRow(int Line, Cell X, Cell Y, ResultRow Row, long Rows);

/// <summary>The best y at each x, on a line for each combination of the series. Charts of lines are built on this.</summary>
internal sealed class BestLines
{
    /// <summary>The indices of the two axes' columns. Those of the series follow, and then any others.</summary>
    public const int X = 0;
    public const int Y = 1;

    /// <summary>On a longer line, symbols would run together.</summary>
    private const int MostSymbols = 60;

    private const int SymbolSize = 7;
    private const int LongestName = 50;

    private readonly ChartChoice _choice;
    private readonly ChartLimits _limits;
    private readonly bool _isLogarithmic;
    private readonly int[] _seriesColumns;
    private readonly SeriesIndex _series;
    private readonly Bins _along;

    // Rows without a bound are kept apart, since they would otherwise hide every number at their place.
    private readonly BestRows _bounded;
    private readonly BestRows _unbounded;

    /// <param name="isLogarithmic">Whether the axes will be logarithmic, so that bins must be too.</param>
    public BestLines(ChartChoice choice, RowSource source, ChartLimits limits, bool isLogarithmic, params ChartColumn[] others)
    {
        ChartColumn[] columns = [choice.X, choice.Y, .. choice.Series, .. others];
        Rows = new ChartRows(source, [.. columns.Select(column => column.Position)]);
        Counts = new RowCounts(Rows);
        _choice = choice;
        _limits = limits;
        _isLogarithmic = isLogarithmic;
        _seriesColumns = [.. Enumerable.Range(Y + 1, choice.Series.Count)];
        _series = new SeriesIndex(_seriesColumns, ChartLimits.Lines);
        _along = new Bins(limits.LinePlaces);
        var lines = new Bins(ChartLimits.Lines);
        var goal = Rows.GoalOf(Y, choice.Y.Maximize);
        _bounded = new BestRows(_along, lines, goal);
        _unbounded = new BestRows(_along, lines, goal);
    }

    public ChartRows Rows { get; }

    public RowCounts Counts { get; }

    public static IEnumerable<Control> Controls(ChartChoice choice, IEnumerable<ChartColumn> across)
    {
        var parameters = choice.Columns.Offered.Where(column => column.Column.Role == ColumnRole.Parameter);
        return
        [
            Control.OneColumn(Control.X, "Across", choice.X, across),
            Control.OneColumn(Control.Y, "Up", choice.Y, choice.Columns.OfferedNumbers),
            Control.Goal(Control.Y, "Best is", choice.Y.Maximize),
            Control.SeveralColumns(Control.Series, "A line for each", choice.Series, parameters),
        ];
    }

    /// <returns>The number of the row's line, or null if there is no room for the row.</returns>
    public int? Add(ResultRow row)
    {
        var kept = Rows.IsUnbounded(row, Y) ? _unbounded : _bounded;
        if (_series.Add(row) is { } line && kept.Add(PlaceOf(row), Cell.Of(line), row))
        {
            return line;
        }

        Counts.LeftOut++;
        return null;
    }

    /// <summary>The best row with a bound that a line has at the place of a row.</summary>
    public ResultRow? BestBeside(ResultRow row, int line) => _bounded.At(PlaceOf(row), Cell.Of(line));

    public List<LineRow> ToList() =>
    [
        .. _bounded.All().Concat(_unbounded.All()).Select(best => new LineRow(
            (int)(best.Y.Number ?? 0), Rows.ValueOf(best.Row, X), Rows.ValueOf(best.Row, Y), best.Row, best.Rows)),
    ];

    /// <param name="drawn">What <see cref="ToList"/> gave, with any changes to its values. There must be at least one.</param>
    public Chart ToChart(List<LineRow> drawn)
    {
        var across = new Scale(_choice.X, drawn.Select(each => each.X), _isLogarithmic);
        var up = new Scale(_choice.Y, drawn.Select(each => each.Y), _isLogarithmic);
        var lines = drawn.GroupBy(each => each.Line).OrderBy(line => line.Key).ToList();
        var keys = lines.ConvertAll(line => Array.ConvertAll(_seriesColumns, column => Rows.ValueOf(line.First().Row, column)));
        var styles = LineStyles.Of(keys);
        var mostMarks = Math.Min(ChartLimits.MarksOnLine, _limits.LineMarks / lines.Count);

        Mark MarkOf(LineRow each) =>
            Mark.Of(each.Row, across.PositionOf(each.X) ?? 0, up.PositionOf(each.Y) ?? 0, rows: each.Rows);

        var layers = new List<Layer>();
        foreach (var (index, line) in lines.Index())
        {
            // Where a place has both a number and a value without a bound, the line goes through the number.
            var standsAlone = line.ToLookup(each => Rows.IsUnbounded(each.Row, Y) && BestBeside(each.Row, each.Line) is not null);
            var path = Thinning.Extremes([.. standsAlone[false].Select(MarkOf).OrderBy(mark => mark.X)], mostMarks);
            var style = styles[index] with { SymbolSize = path.Count <= MostSymbols ? SymbolSize : 0 };
            layers.Add(new LineLayer([path], style) { Name = NameOf(keys[index]) });
            if (standsAlone.Contains(true))
            {
                var marks = RowSample.Evenly([.. standsAlone[true].Select(MarkOf).OrderBy(mark => mark.X)], mostMarks);
                layers.Add(new PointLayer(marks, style with { SymbolSize = SymbolSize }));
            }
        }

        var summary = $"{ChartText.Counted(lines.Count, "line")} of {_choice.Y.Name} against {_choice.X.Name}";
        string[] names = [_choice.X.Name, _choice.Y.Name, .. _choice.Series.Select(column => column.Name)];
        return new Chart(_choice.Columns.Study.Name, summary, names, across.ToAxis(), up.ToAxis())
        {
            Layers = layers,
            Notes = [.. Notes(drawn, lines.Count)],
        };
    }

    private Cell PlaceOf(ResultRow row)
    {
        var place = Rows.PlaceOf(row, X);
        return _isLogarithmic && !_choice.X.IsText && place.Number is { } number ? Cell.Of(Math.Log2(number)) : place;
    }

    /// <summary>A text speaks for itself, and a number needs its column's name.</summary>
    private string? NameOf(Cell[] key)
    {
        var parts = _choice.Series.Zip(key, (column, cell) => cell.Text is null ? column.Equation(cell) : ChartText.Value(cell));
        return key.Length == 0 ? null : ChartText.Shortened(string.Join(", ", parts), LongestName);
    }

    private IEnumerable<Note> Notes(List<LineRow> drawn, int lines)
    {
        yield return Counts.ToNote();
        if (Counts.LeftOut > 0 && lines == ChartLimits.Lines)
        {
            yield return new Note($"Only the first {lines} lines are drawn; a filter can pick others.");
        }

        if (drawn.Exists(each => each.Rows > 1))
        {
            yield return new Note($"Each mark is the {_choice.Y.BestWord} {_choice.Y.Name} at its {_choice.X.Name}.");
        }

        if (_along.Width > 0)
        {
            yield return new Note("Close values share a mark.");
        }
    }
}
