using System.Globalization;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Tiles;

/// <summary>Tiles that cover the plate without overlap, and are divided further where the mesh needs it.</summary>
internal sealed class Tiling(List<Tile> roots, double tolerance)
{
    private const int MostTiles = 2_000_000;

    /// <summary>The most that meshing holds at once. Solving takes several times as much.</summary>
    private const double BytesPerCell = 2800;

    private static readonly long AvailableBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    private readonly Lazy<BoxTree> _index = new(() => new BoxTree(roots.Select(tile => tile.Bounds)));
    private int _count = roots.Count;

    public static void RequireRoom(double count)
    {
        if (count > MostTiles)
        {
            throw new GeometryException(FormattableString.Invariant(
                $"The mesh would have {count:G3} cells or more, and the limit is {MostTiles}. Use a larger size, or fewer levels."));
        }
    }

    /// <summary>For a count of cells that will be on the plate, which take far more memory than the tiles around it.</summary>
    public static void RequireMemory(double cells)
    {
        RequireRoom(cells);
        if (cells * BytesPerCell > AvailableBytes)
        {
            throw new GeometryException(string.Create(
                CultureInfo.InvariantCulture,
                $"The mesh would have {cells:G3} cells or more. Making it takes {cells * BytesPerCell / 1e6:0} MB, and this " +
                $"process may use {AvailableBytes / 1e6:0} MB. Use a larger size and a higher order, or fewer levels."));
        }
    }

    public List<Tile> Leaves()
    {
        var leaves = new List<Tile>(_count);
        roots.ForEach(Add);
        return leaves;

        void Add(Tile tile)
        {
            if (tile.Children.Length == 0)
            {
                leaves.Add(tile);
            }

            Array.ForEach(tile.Children, Add);
        }
    }

    public void Refine(Point point, int level) => Refine(Box.Around(point), tile => tile.Depth(point) >= -tolerance, level);

    public void Refine(Curve curve, int level) => Refine(curve.Bounds, tile => tile.Touches(curve, tolerance), level);

    /// <summary>Makes the point lie on the side of a tile, if need be by quartering the tile around it.</summary>
    public void PassThrough(Point point) =>
        Visit(Box.Around(point), tile => tile.Depth(point) > tolerance / 4, tile => Quarter(tile, point));

    /// <summary>Quarters the tile that holds all of a hole, if there is one: a cell cannot have a hole in it.</summary>
    public void Open(Box hole) => Visit(
        Box.Around(hole.Center),
        tile => tile.Depth(hole.Center) > 0 && tile.Bounds.Grown(0.05 * hole.Diagonal) is var reach
            && reach.Contains(hole.Min) && reach.Contains(hole.Max),
        tile => Quarter(tile, hole.Center));

    /// <summary>Divides a tile along a line. False if the line misses it.</summary>
    public bool Slice(Tile tile, Point through, Point direction)
    {
        tile.Children = tile.Sliced(through, direction, tolerance / 4);
        return tile.Children.Length > 0;
    }

    /// <summary>Divides all tiles along a line, into pieces of which only slivers will be merged again.</summary>
    public void Fold(Point through, Point direction)
    {
        foreach (var tile in Leaves().Where(tile => Slice(tile, through, direction.Unit)))
        {
            tile.Children = Array.ConvertAll(tile.Children, piece => new Tile(piece.Sides, piece.Level)
            {
                FullArea = Math.Max(Loops.Area(piece.Sides), tile.FullArea / 8),
                ShortestSide = tile.ShortestSide,
            });
        }
    }

    private void Quarter(Tile tile, Point point)
    {
        var (first, second) = tile.Grain(point);
        foreach (var half in Slice(tile, point, first) ? tile.Children : [tile])
        {
            Slice(half, point, second);
        }
    }

    private void Refine(Box bounds, Func<Tile, bool> touches, int level) =>
        Visit(bounds, tile => tile.Level < level && touches(tile), Halve, intoNewTiles: true);

    private void Halve(Tile tile)
    {
        tile.Children = tile.Halved();
        _count += tile.Children.Length - 1;
        RequireRoom(_count);
        RequireMemory(_count - roots.Count);

        // No neighbour may be more than one level coarser than the new tiles.
        foreach (var side in tile.Level > 0 ? tile.Sides : [])
        {
            Refine(side.At(0.5), tile.Level);
        }
    }

    /// <summary>Divides the leaves near a box that are chosen, as are all their ancestors.</summary>
    private void Visit(Box bounds, Func<Tile, bool> isChosen, Action<Tile> divide, bool intoNewTiles = false)
    {
        bounds = bounds.Grown(tolerance);
        _index.Value.Overlapping(bounds).ForEach(root => Descend(roots[root]));

        void Descend(Tile tile)
        {
            if (!tile.Bounds.Overlaps(bounds) || !isChosen(tile))
            {
                return;
            }

            var isLeaf = tile.Children.Length == 0;
            if (isLeaf)
            {
                divide(tile);
            }

            if (!isLeaf || intoNewTiles)
            {
                Array.ForEach(tile.Children, Descend);
            }
        }
    }
}
