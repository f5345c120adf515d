using PlateSweep.Silo.Charts.Reduction;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>The best row in each tile of a map, and the sides that the tiles lie on.</summary>
internal sealed class BestTiles
{
    /// <summary>The indices of the columns in a row.</summary>
    public const int X = 0;
    public const int Y = 1;
    public const int Value = 2;

    /// <summary>A grid may have this many tiles for each of its points, since a filter may leave only a diagonal of it.</summary>
    private const int MostTilesPerPoint = 50;

    private readonly Bins _xBins;
    private readonly Bins _yBins;

    /// <summary>Reads the rows.</summary>
    /// <exception cref="EmptyChartException">No row has a tile.</exception>
    public BestTiles(ChartChoice choice, ChartColumn value, RowSource source, ChartLimits limits)
    {
        Rows = new ChartRows(source, [choice.X.Position, choice.Y.Position, value.Position]);
        Counts = new RowCounts(Rows);
        Goal = Rows.GoalOf(Value, value.Maximize);
        _xBins = BinsOf(choice.Columns, choice.X, choice.Y, limits);
        _yBins = BinsOf(choice.Columns, choice.Y, choice.X, limits);
        WithValue = new BestRows(_xBins, _yBins, Goal);
        WithoutValue = new BestRows(_xBins, _yBins, Goal);
        foreach (var row in Counts.Read(scaled: 3, row => Rows.HasValue(row, X) && Rows.HasValue(row, Y)))
        {
            var kept = row.Cells[Value].IsEmpty ? WithoutValue : WithValue;
            kept.Add(Rows.PlaceOf(row, X), Rows.PlaceOf(row, Y), row);
        }

        Counts.LeftOut = WithValue.LeftOut + WithoutValue.LeftOut;
        Counts.RequireAny(choice.X, choice.Y);
        MergeSparseTiles(source.Where is null ? source.Points : Counts.Total);
        Across = new MapSide(choice.X, _xBins);
        Up = new MapSide(choice.Y, _yBins);
    }

    public ChartRows Rows { get; }

    public RowCounts Counts { get; }

    public Goal Goal { get; }

    public BestRows WithValue { get; }

    /// <summary>These are kept apart, since a row without a bound would otherwise hide the numbers in its tile.</summary>
    public BestRows WithoutValue { get; }

    public MapSide Across { get; }

    public MapSide Up { get; }

    public bool IsBinned => _xBins.Width > 0 || _yBins.Width > 0;

    /// <summary>A mark in the middle of a tile.</summary>
    public Mark MarkOf(BestRow tile, double? color = null) =>
        Mark.Of(tile.Row, Across.PositionOf(tile.X), Up.PositionOf(tile.Y), color, tile.Rows);

    /// <summary>The tile with the best number, if any has one.</summary>
    public BestRow? Best()
    {
        BestRow? best = null;
        foreach (var tile in WithValue.All())
        {
            if (Goal.MeritOf(tile.Row) is not null && (best is not { } rival || Goal.Prefers(tile.Row, rival.Row)))
            {
                best = tile;
            }
        }

        return best;
    }

    /// <summary>Without a filter, a side spans the whole study from the start, so that a map holds still as it fills.</summary>
    private Bins BinsOf(ChartColumns columns, ChartColumn side, ChartColumn other, ChartLimits limits)
    {
        // A side may take the tiles that the other has no use for.
        var otherValues = columns.SweptValuesOf(other, ChartLimits.TilesOnSide).Count();
        var share = otherValues == 0 ? 0 : limits.Tiles / otherValues;
        var most = Math.Clamp(share, (int)Math.Sqrt(limits.Tiles), ChartLimits.TilesOnSide);
        var bins = new Bins(most);
        foreach (var value in Rows.Source.Where is null ? columns.SweptValuesOf(side, 2 * most) : [])
        {
            bins.Admit(value);
        }

        return bins;
    }

    /// <summary>Points that form no grid would each fill a speck, so they share tiles until most tiles have some.</summary>
    private void MergeSparseTiles(long points)
    {
        var tiles = (double)_xBins.Count * _yBins.Count;
        var repeatsValues = Math.Max(_xBins.Count, _yBins.Count) < Math.Max(MostTilesPerPoint, points);
        var isPartOfGrid = !IsBinned && repeatsValues && tiles <= MostTilesPerPoint * points;
        if (Rows.Source.IsPreview || (tiles > points && !isPartOfGrid))
        {
            // A preview's points fall at random, so its tiles need more of them to leave no gaps.
            var pointsPerTile = Rows.Source.IsPreview ? 8.0 : 3.0;
            var bins = Math.Max(4, (int)Math.Sqrt(points / pointsPerTile));
            _xBins.Merge(bins);
            _yBins.Merge(bins);
        }
    }
}
