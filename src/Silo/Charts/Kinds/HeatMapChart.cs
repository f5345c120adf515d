using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Kinds;

/// <summary>A column's best value at each pair of two others, with the best of all ringed.</summary>
internal sealed class HeatMapChart() : ChartKind("heatmap", "Heat map", ViewKind.HeatMap)
{
    public override IEnumerable<Control> Controls(ChartChoice choice) =>
    [
        Control.OneColumn(Control.X, "Across", choice.X, choice.Columns.Offered),
        Control.OneColumn(Control.Y, "Up", choice.Y, choice.Columns.Offered),
        Control.OneColumn(Control.Color, "Colour", choice.Color, choice.Columns.OfferedNumbers),
        Control.Goal(Control.Color, "Best is", ColorOf(choice).Maximize),
    ];

    public override Chart Build(ChartChoice choice, RowSource source, ChartLimits limits)
    {
        var color = ColorOf(choice);
        var map = new BestTiles(choice, color, source, limits);
        var shade = new Scale(color, map.WithValue.All().Select(ValueOf));
        var tiles = map.WithValue.All().Select(tile => map.MarkOf(tile, shade.PositionOf(ValueOf(tile)))).ToList();
        var clear = map.WithoutValue.All().Where(tile => map.WithValue.At(tile.X, tile.Y) is null).ToList();
        List<Layer> layers = [new CellLayer(map.Across.Spacing, map.Up.Spacing, tiles)];
        List<Note> notes = [map.Counts.ToNote()];
        foreach (var (layer, note) in EmptyValueSymbols(map, clear, color).Where(each => each.Layer.Marks.Count > 0))
        {
            layers.Add(layer);
            notes.Add(new Note(note));
        }

        if (!source.IsPreview && map.Best() is { } best)
        {
            layers.Add(Ring(map, best));
            notes.Insert(1, BestNote(choice, map, best.Row));
        }

        if (tiles.Exists(tile => tile.Rows > 1))
        {
            notes.Add(new Note($"Each tile shows the {(color.IsText ? "first" : color.BestWord)} of its rows."));
        }

        if (map.IsBinned)
        {
            notes.Add(new Note("Close values share a tile."));
        }

        var count = ChartText.Counted(tiles.Count + clear.Count, "tile");
        var summary = $"Heat map of {color.Name} over {choice.X.Name} and {choice.Y.Name}, {count}";
        string[] names = [choice.X.Name, choice.Y.Name, color.Name];
        return new Chart(choice.Columns.Study.Name, summary, names, map.Across.Axis, map.Up.Axis)
        {
            Color = tiles.Count > 0 ? shade.ToColorBar() : null,
            Layers = layers,
            Notes = notes,
        };
    }

    /// <summary>A heat map is always suggested with a colour.</summary>
    private static ChartColumn ColorOf(ChartChoice choice) => choice.Color ?? choice.Y;

    private static Cell ValueOf(BestRow tile) => tile.Row.Cells[BestTiles.Value];

    private static bool IsUnbounded(BestTiles map, BestRow tile) => map.Rows.IsUnbounded(tile.Row, BestTiles.Value);

    /// <param name="clear">The tiles that have rows but no colour.</param>
    private static (PointLayer Layer, string Note)[] EmptyValueSymbols(BestTiles map, List<BestRow> clear, ChartColumn color)
    {
        var size = Math.Clamp(300.0 / Math.Max(map.Across.Spacing.Count, map.Up.Spacing.Count), 3, 9);
        PointLayer LayerOf(IEnumerable<BestRow> tiles, Hue hue, Symbol symbol) => new(
            Thinning.OnePerSquare([.. tiles.Select(tile => map.MarkOf(tile))], map.Across.Axis, map.Up.Axis),
            new Style(hue) { Symbol = symbol, SymbolSize = size });

        var failed = clear.Where(tile => tile.Row.Failed);
        var empty = clear.Where(tile => !tile.Row.Failed && !IsUnbounded(map, tile));
        var unbounded = map.WithoutValue.All().Where(tile => IsUnbounded(map, tile));
        return
        [
            (LayerOf(failed, Hue.Red, Symbol.Cross), "A red cross marks a failure."),
            (LayerOf(empty, Hue.Grey, Symbol.Square), "A grey square marks an empty value."),
            (LayerOf(unbounded, Hue.Grey, Symbol.Circle), $"A grey dot marks {color.Column.UnboundedWords.Meaning}."),
        ];
    }

    private static PointLayer Ring(BestTiles map, BestRow best)
    {
        var x = map.Across.PositionOf(best.X, best.Row.Cells[BestTiles.X]);
        var y = map.Up.PositionOf(best.Y, best.Row.Cells[BestTiles.Y]);
        var style = new Style(Hue.Red) { Symbol = Symbol.Ring, SymbolSize = 16, LineWidth = 2.5 };
        return new PointLayer([Mark.Of(best.Row, x, y, rows: best.Rows)], style);
    }

    private static Note BestNote(ChartChoice choice, BestTiles map, ResultRow best)
    {
        var color = ColorOf(choice);
        var which = map.WithoutValue.All().Any(tile => IsUnbounded(map, tile)) ? $"{color.BestWord} finite" : color.BestWord;
        var x = choice.X.Equation(map.Rows.ValueOf(best, BestTiles.X));
        var y = choice.Y.Equation(map.Rows.ValueOf(best, BestTiles.Y));
        return new Note($"The {which} {color.Name} is {ChartText.Value(best.Cells[BestTiles.Value])}, at {x}, {y}:", best.Point);
    }
}
