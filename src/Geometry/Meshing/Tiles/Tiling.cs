using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.Tiles;

/// <summary>Tiles that cover the plate without overlap, and are divided further where the mesh needs it.</summary>
internal sealed class Tiling(List<Tile> roots, double tolerance)
{
    private readonly Lazy<BoxTree> _index = new(() => new BoxTree(roots.Select(tile => tile.Bounds)));
    private int _count = roots.Count;

    public List<Tile> Leaves()
    {
        var leaves = new List<Tile>(_count);
        roots.ForEach(Add);
        return leaves;

        void Add(Tile tile)
        {
            if (tile.IsLeaf)
            {
                leaves.Add(tile);
            }

            Array.ForEach(tile.Children, Add);
        }
    }

    public void Refine(Point point, int level) => Refine(Box.Around(point), tile => tile.Depth(point) >= -tolerance, level);

    public void Refine(Curve curve, int level) => Refine(curve.Bounds, tile => tile.Touches(curve, tolerance), level);

    /// <summary>Makes the point lie on the side of a tile, if need be by quartering the tile around it.</summary>
    public void SplitAt(Point point) =>
        Visit(Box.Around(point), tile => tile.Depth(point) > tolerance / 4, tile => Quarter(tile, point));

    /// <summary>Quarters the tile that holds all of a hole, if there is one: a cell cannot have a hole in it.</summary>
    public void SplitAtHole(Box hole)
    {
        Visit(Box.Around(hole.Center), HoldsHole, tile => Quarter(tile, hole.Center));

        bool HoldsHole(Tile tile)
        {
            var reach = tile.Bounds.Grown(0.05 * hole.Diagonal);
            return tile.Depth(hole.Center) > 0 && reach.Contains(hole.Min) && reach.Contains(hole.Max);
        }
    }

    /// <summary>Divides a tile along a line. False if the line misses it.</summary>
    public bool TrySlice(Tile tile, Point through, Point direction)
    {
        tile.Children = tile.Sliced(through, direction, tolerance / 4);
        return !tile.IsLeaf;
    }

    /// <summary>Divides all tiles along a line, into pieces of which only slivers will be merged again.</summary>
    public void SplitAlong(Point through, Point direction)
    {
        foreach (var tile in Leaves())
        {
            if (TrySlice(tile, through, direction.Unit))
            {
                tile.Children = Array.ConvertAll(tile.Children, piece => WithOwnArea(piece, tile));
            }
        }

        static Tile WithOwnArea(Tile piece, Tile whole) => new(piece.Sides, piece.Level)
        {
            FullArea = Math.Max(Loops.Area(piece.Sides), whole.FullArea / 8),
            ShortestSide = whole.ShortestSide,
        };
    }

    private void Quarter(Tile tile, Point point)
    {
        var (first, second) = tile.CutDirections(point);
        var halves = TrySlice(tile, point, first) ? tile.Children : [tile];
        foreach (var half in halves)
        {
            TrySlice(half, point, second);
        }
    }

    private void Refine(Box bounds, Func<Tile, bool> touches, int level) =>
        Visit(bounds, tile => tile.Level < level && touches(tile), Subdivide, intoNewTiles: true);

    private void Subdivide(Tile tile)
    {
        tile.Children = tile.Subdivided();
        _count += tile.Children.Length - 1;
        CellLimits.RequireCount(_count);
        CellLimits.RequireMemory(_count - roots.Count);

        if (tile.Level == 0)
        {
            return;
        }

        // No neighbour may be more than one level coarser than the new tiles.
        foreach (var side in tile.Sides)
        {
            Refine(side.At(0.5), tile.Level);
        }
    }

    /// <summary>Divides each leaf near a box if it and all its ancestors are chosen.</summary>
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

            var wasLeaf = tile.IsLeaf;
            if (wasLeaf)
            {
                divide(tile);
            }

            if (!wasLeaf || intoNewTiles)
            {
                Array.ForEach(tile.Children, Descend);
            }
        }
    }
}
