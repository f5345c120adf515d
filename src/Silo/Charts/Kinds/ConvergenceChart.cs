using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Charts.Kinds;

/// <summary>Lines on logarithmic axes. A column that is no error already is compared with the finest model of its line.</summary>
internal sealed class ConvergenceChart() : ChartKind("convergence", "Convergence", ViewKind.Convergence)
{
    public override IEnumerable<Control> Controls(ChartChoice choice)
    {
        var controls = BestLines.Controls(choice, choice.Columns.OfferedNumbers);
        if (!CanCompare(choice.Y))
        {
            return controls;
        }

        ControlOption[] options = [new("differences", "differences"), new("values", "values")];
        return controls.Append(new Control("show", "Show", options, [choice.Request.ShowsValues ? "values" : "differences"]));
    }

    public override Chart Build(ChartChoice choice, RowSource source, ChartLimits limits)
    {
        var unknowns = choice.Columns.Get(BuiltInColumns.Unknowns.Name, "--kind");
        var lines = new BestLines(choice, source, limits, isLogarithmic: true, unknowns);
        var finest = ReadFinest(lines);
        lines.Counts.RequireAny(choice.X, choice.Y);

        var isCompared = CanCompare(choice.Y) && !choice.Request.ShowsValues;
        var references = finest.ToDictionary(
            line => line.Key, line => lines.BestBeside(line.Value, line.Key)?.Cells[BestLines.Y].Number);
        double? SizeOf(Cell value, int line) => isCompared ? value.Number / references[line] - 1 : value.Number;

        var all = lines.ToList();
        var drawn = choice.Y.IsText ? all : all.ConvertAll(each => WithSize(each, SizeOf(each.Y, each.Line)));
        drawn = drawn.FindAll(each => !each.Y.IsEmpty);
        if (drawn.Count == 0)
        {
            throw new EmptyChartException(
                $"{choice.Y.Name} does not change with {choice.X.Name}, so it cannot converge. Draw it as lines.");
        }

        var chart = lines.ToChart(drawn);
        var notes = chart.Notes.ToList();
        if (drawn.Count < all.Count)
        {
            var zeros = ChartText.Counted(all.Count - drawn.Count, "mark");
            notes.Add(new Note(isCompared
                ? $"Left out for equalling the finest model: {zeros}."
                : $"Left out for being zero: {zeros}."));
        }

        if (!isCompared && all.Exists(each => each.Y.Number < 0))
        {
            notes.Add(new Note("Negative values are drawn by their size."));
        }

        return chart with
        {
            Summary = $"{chart.Summary}, on logarithmic axes",
            Y = isCompared ? chart.Y with { Title = $"relative difference of {choice.Y.Name} from the finest model" } : chart.Y,
            Notes = notes,
        };
    }

    private static bool CanCompare(ChartColumn column) => !column.IsText && !column.Column.IsError;

    /// <summary>Fills the lines, and gives the row of the finest model on each.</summary>
    private static Dictionary<int, ResultRow> ReadFinest(BestLines lines)
    {
        // The finest model is at the small end of a cell size and at the large end of an order, so x only breaks ties.
        var unknowns = lines.Rows.Columns.Count - 1;
        (double?, double?) Fineness(ResultRow row) => (row.Cells[unknowns].Number, row.Cells[BestLines.X].Number);

        var finest = new Dictionary<int, ResultRow>();
        foreach (var row in lines.Counts.Read(scaled: 2, HasValues))
        {
            if (lines.Add(row) is not { } line)
            {
                continue;
            }

            if (!finest.TryGetValue(line, out var rival) || Fineness(row).CompareTo(Fineness(rival)) > 0)
            {
                finest[line] = row;
            }
        }

        return finest;
    }

    private static bool HasValues(ResultRow row) =>
        row.Cells[BestLines.X] is { Number: > 0 } or { Text: not null } && !row.Cells[BestLines.Y].IsEmpty;

    /// <summary>Puts the size of a value in place of y, or an empty cell if that has no logarithm.</summary>
    private static LineRow WithSize(LineRow row, double? value) =>
        row with { Y = value is { } number && double.IsFinite(number) && number != 0 ? Cell.Of(Math.Abs(number)) : Cell.Empty };
}
