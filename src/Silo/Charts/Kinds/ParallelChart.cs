using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Kinds;

/// <summary>Parallel coordinates: an axis for each of several columns, and a line across them for each solved row.</summary>
internal sealed class ParallelChart() : ChartKind("parallel", "Parallel", ViewKind.HeatMap)
{
    private const int MostSuggestedAxes = 8;

    /// <summary>Lines of one shade share a layer, since a browser is slow with hundreds of layers.</summary>
    private const int Shades = 24;

    public override IEnumerable<Control> Controls(ChartChoice choice) =>
    [
        Control.OneColumn(Control.Color, "Colour", choice.Color, choice.Columns.Offered),
        Control.SeveralColumns(Control.Axes, "Axes", AxesOf(choice), choice.Columns.Offered),
    ];

    public override Chart Build(ChartChoice choice, RowSource source, ChartLimits limits)
    {
        var columns = AxesOf(choice);
        if (columns.Count < 2)
        {
            throw new EmptyChartException("Parallel coordinates need at least two axes.");
        }

        var color = choice.Color ?? columns[^1];
        var rows = new ChartRows(source, [.. columns.Append(color).Select(column => column.Position)]);
        var counts = new RowCounts(rows);
        var sample = new RowSample(rows, ChartLimits.ParallelLines);
        foreach (var row in counts.Read(scaled: rows.Columns.Count, row => !row.Failed))
        {
            sample.Add(row);
        }

        counts.RequireAny(color);
        var shown = sample.ToList();
        var scales = columns.Append(color)
            .Select((column, index) => new Scale(column, shown.Select(row => rows.ValueOf(row, index))))
            .ToList();
        Axis[] axes = [.. scales.SkipLast(1).Select(scale => scale.ToParallelAxis()), scales[^1].ToColorBar()];
        double? ShareOf(ResultRow row, int index) =>
            scales[index].PositionOf(rows.ValueOf(row, index)) is { } position ? axes[index].ShareOf(position) : null;

        // The best are drawn last, and so on top.
        var layers = shown
            .GroupBy(row => Math.Round((ShareOf(row, columns.Count) ?? 0) * (Shades - 1)) / (Shades - 1))
            .OrderBy(shade => color.Maximize ? shade.Key : -shade.Key)
            .Select(shade => new LineLayer(
                [.. shade.SelectMany(row => PathsOf(row, columns.Count, ShareOf))],
                new Style { Shade = shade.Key, Opacity = 0.6, LineWidth = 1 }));
        List<Note> notes = [counts.ToNote()];
        if (shown.Count < sample.Total)
        {
            notes.Add(RowCounts.SampleNote(shown.Count));
        }

        var names = columns.ConvertAll(column => column.Name);
        var summary = $"Parallel coordinates of {string.Join(", ", names)}, {ChartText.Counted(shown.Count, "line")}";
        var titles = Ticks.Categories(columns.ConvertAll(column => column.Title));
        var across = new Axis("", AxisScale.Categories, -0.08 * columns.Count, columns.Count - 0.7, [.. titles]);
        return new Chart(choice.Columns.Study.Name, summary, names, across, new Axis("", AxisScale.Linear, -0.04, 1.04, []))
        {
            Color = axes[^1],
            Layers = [.. layers],
            ParallelAxes = [.. names.Zip(axes, (name, axis) => new ParallelAxis(name, axis))],
            Notes = notes,
        };
    }

    /// <summary>The columns that the user named, or else the first that tell of the design and then the objective.</summary>
    private static List<ChartColumn> AxesOf(ChartChoice choice)
    {
        var columns = choice.Columns;
        if (choice.Request.Axes is { } names)
        {
            return [.. names.Select(name => columns.Get(name, Control.Axes))];
        }

        var objective = columns.All.Where(column => column.Name == columns.Study.Objective?.Column).ToList();
        var others = columns.Offered.Except(objective)
            .Where(column => column.Column.Role != ColumnRole.Identity && !column.Column.Definition.IsBookkeeping);
        return [.. others.Take(MostSuggestedAxes - 1), .. objective];
    }

    /// <summary>A row's line, which is broken at each axis where it has no value.</summary>
    private static IEnumerable<List<Mark>> PathsOf(ResultRow row, int axes, Func<ResultRow, int, double?> shareOf)
    {
        List<List<Mark>> paths = [[]];
        for (var axis = 0; axis < axes; axis++)
        {
            if (shareOf(row, axis) is { } height)
            {
                paths[^1].Add(Mark.Of(row, axis, height));
            }
            else
            {
                paths.Add([]);
            }
        }

        return paths.Where(path => path.Count > 0);
    }
}
