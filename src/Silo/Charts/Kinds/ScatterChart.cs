using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Kinds;

/// <summary>A dot for each row, and the Pareto front if it is known which way is better on both axes.</summary>
internal sealed class ScatterChart() : ChartKind("scatter", "Scatter", ViewKind.Scatter)
{
    private const int X = SampledDots.X;
    private const int Y = SampledDots.Y;
    private const int Color = 2;

    /// <summary>On a longer front, rings would hide the dots.</summary>
    private const int MostRings = 100;

    public override IEnumerable<Control> Controls(ChartChoice choice)
    {
        yield return Control.OneColumn(Control.X, "Across", choice.X, choice.Columns.Offered);
        yield return Control.OneColumn(Control.Y, "Up", choice.Y, choice.Columns.Offered);
        yield return Control.OneColumn(Control.Color, "Colour", choice.Color, choice.Columns.Offered);
        if (choice.X.IsOutcome && choice.Y.IsOutcome)
        {
            yield return Control.Goal(Control.X, "Best across is", choice.X.IsMoreBetter);
            yield return Control.Goal(Control.Y, "Best up is", choice.Y.IsMoreBetter);
        }
    }

    public override Chart Build(ChartChoice choice, RowSource source, ChartLimits limits)
    {
        ChartColumn[] columns = choice.Color is null ? [choice.X, choice.Y] : [choice.X, choice.Y, choice.Color];
        var rows = new ChartRows(source, [.. columns.Select(column => column.Position)]);
        var counts = new RowCounts(rows);
        var sample = new SampledDots(rows, limits, rows.GoalOf(Y, choice.Y.Maximize));
        var frontRows = HasFront(choice) && !source.IsPreview
            ? new FrontRows(rows.GoalOf(X, choice.X.Maximize), rows.GoalOf(Y, choice.Y.Maximize))
            : null;
        foreach (var row in counts.Read(scaled: columns.Length, row => HasDot(rows, row)))
        {
            sample.Add(row);
            frontRows?.Add(row);
        }

        counts.RequireAny(columns);
        var wholeFront = frontRows?.ToList() ?? [];
        var front = RowSample.Evenly(wholeFront, limits.FrontMarks);
        var shown = sample.Rows().UnionBy(front, row => row.Point).ToList();
        var scales = columns.Select((column, index) => new Scale(column, shown.Select(row => rows.ValueOf(row, index)))).ToList();
        double? PositionOf(ResultRow row, int index) =>
            index < scales.Count ? scales[index].PositionOf(rows.ValueOf(row, index)) : null;
        Mark MarkOf(ResultRow row) => Mark.Of(row, PositionOf(row, X) ?? 0, PositionOf(row, Y) ?? 0, PositionOf(row, Color));

        var across = scales[X].ToAxis();
        var up = scales[Y].ToAxis();
        var dots = shown.ConvertAll(MarkOf);
        if (limits.CoversAllDots)
        {
            dots = Thinning.OnePerSquare(dots, across, up);
        }

        var size = dots.Count switch { < 500 => 8, < 2000 => 6, _ => 5 };
        List<Layer> layers = [new PointLayer(dots, new Style(choice.Color is null ? Hue.Blue : Hue.Grey) { SymbolSize = size })];
        if (front.Count > 0)
        {
            var steps = Thinning.OnePerSquare(front.ConvertAll(MarkOf), across, up);
            layers.Add(FrontLayer(choice, steps, wholeFront.Count, ringSize: size + 6));
        }

        List<Note> notes = [counts.ToNote()];
        if (!limits.CoversAllDots && shown.Count < sample.Total)
        {
            notes.Add(RowCounts.SampleNote(shown.Count));
        }

        if (front.Count < wholeFront.Count)
        {
            notes.Add(new Note($"The front is that of all rows, and {front.Count:N0} of its points are drawn."));
        }

        if (!HasFront(choice))
        {
            notes.Add(new Note("Choose a result and its best end for each axis to see the Pareto front.", IsTip: true));
        }

        var summary = $"Scatter of {choice.Y.Name} against {choice.X.Name}, {ChartText.Counted(dots.Count, "dot")}";
        return new Chart(choice.Columns.Study.Name, summary, [.. columns.Select(column => column.Name)], across, up)
        {
            Color = choice.Color is null ? null : scales[Color].ToColorBar(),
            Layers = layers,
            Notes = notes,
        };
    }

    private static bool HasFront(ChartChoice choice) => choice.X.IsMoreBetter is not null && choice.Y.IsMoreBetter is not null;

    /// <summary>A solved row that lacks only its colour is drawn in grey.</summary>
    private static bool HasDot(ChartRows rows, ResultRow row) =>
        rows.HasValue(row, X) && rows.HasValue(row, Y) && (!row.Failed || rows.HasValue(row, rows.Columns.Count - 1));

    private static LineLayer FrontLayer(ChartChoice choice, List<Mark> steps, int total, int ringSize)
    {
        var style = new Style(Hue.Red) { LineWidth = 1.5, Symbol = Symbol.Ring, SymbolSize = total < MostRings ? ringSize : 0 };
        return new LineLayer([steps], style)
        {
            Name = $"Pareto front of {total:N0}: {choice.X.BestWord} {choice.X.Name}, {choice.Y.BestWord} {choice.Y.Name}",
            IsStepped = true,
        };
    }
}
