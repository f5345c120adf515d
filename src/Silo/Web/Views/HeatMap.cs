using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Views;

/// <param name="Places">Values, or the lower ends of bins.</param>
/// <param name="Width">Of a bin; 0 if each value has its own place.</param>
internal sealed record MapSide(IReadOnlyList<object?> Places, double Width);

/// <summary>The best of the rows at a place of each side.</summary>
internal sealed record MapTile(int X, int Y, object? Value, long Point, bool Failed, long Rows);

/// <summary>One column over two others. The sides span the whole study, whichever rows there are so far.</summary>
internal sealed record HeatMap(MapSide X, MapSide Y, IReadOnlyList<MapTile> Tiles, long LeftOut)
{
    private const int MostPlaces = 128;

    /// <summary>Tiles beyond this many for each point could only be gaps, as between the points of a sample.</summary>
    private const double MostTilesPerPoint = 4;

    /// <param name="rows">With the columns of the two sides, and then that of the value.</param>
    public static HeatMap Of(Study study, ChartRows rows, bool maximize, CancellationToken cancellation)
    {
        var (across, up, goal) = (SideOf(study, rows.Positions[0]), SideOf(study, rows.Positions[1]), rows.GoalOf(2, maximize));
        var best = new BestRows(across, up, goal);
        foreach (var row in rows.Read(cancellation))
        {
            best.Add(rows.PlaceOf(row, 0), rows.PlaceOf(row, 1), row);
        }

        if (rows.IsGlance || (double)across.Count * up.Count > MostTilesPerPoint * rows.Points)
        {
            var bins = Math.Max(4, (int)Math.Sqrt(rows.Points / (rows.IsGlance ? 8.0 : 2.0)));
            across.Limit(bins);
            up.Limit(bins);
        }

        var tiles = best.ToList().ConvertAll(place => new MapTile(
            place.X, place.Y, Wire.Of(place.Best.Cells[goal.Column]), place.Best.Point, place.Best.Failed, place.Rows));
        return new HeatMap(Describe(across), Describe(up), tiles, best.LeftOut);
    }

    private static Axis SideOf(Study study, int column)
    {
        var axis = new Axis(MostPlaces);
        foreach (var value in SweptValues.Of(study, column, 2 * MostPlaces))
        {
            axis.Admit(value);
        }

        return axis;
    }

    private static MapSide Describe(Axis axis) => new([.. axis.Places.Select(Wire.Of)], axis.Width);
}
