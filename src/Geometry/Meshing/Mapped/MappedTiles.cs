using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing.Tiles;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Meshing.Mapped;

/// <summary>
/// Quadrilaterals that follow the boundary: one block on a four-sided plate, or an O-grid of blocks around its hole.
/// </summary>
internal static class MappedTiles
{
    private const double MostTurning = Math.PI / 4;
    private const int MostFineness = 16;

    public static List<Tile> Over(Region region, Boundary boundary, double size)
    {
        var layout = Layout(region, boundary);
        CellLimits.RequireCount(boundary.Area / size / size);
        for (var fineness = 1; ; fineness *= 2)
        {
            // A straight side inside may cross a curved one nearby. Shorter curved sides bulge less.
            var blocks = layout(fineness).ConvertAll(chains => BlockOf(chains, size, MostTurning / fineness));
            var rows = blocks.Max(block => block.Rows);
            CellLimits.RequireCount(rows * blocks.Sum(block => (double)block.Columns));
            List<Tile> tiles = [.. blocks.SelectMany(block => block.Tiles(rows))];
            if (tiles.Find(tile => !IsSound(tile)) is not { } folded)
            {
                return tiles;
            }

            if (fineness == MostFineness)
            {
                throw Refusal($"would fold over near {folded.Bounds.Center.ForMessage(boundary.Bounds)}");
            }
        }
    }

    /// <summary>The four chains of each block, for a fineness.</summary>
    private static Func<int, List<List<Curve>[]>> Layout(Region region, Boundary boundary)
    {
        var loops = boundary.Chains.ConvertAll(chain => chain.ConvertAll(side => side.Curve));
        var outer = loops.FindIndex(loop => Loops.Area(loop) > 0);
        var isNotched = !boundary.Chains[outer].TrueForAll(side => side.IsOfOutline);
        var outline = isNotched ? [.. Contour.Of(MeshEdge.OutlineName, region.Outline).Curves] : loops[outer];
        var whole = FourSides.OfOutline(region.Outline, outline)
            ?? throw Refusal($"needs an outline with four corners, and this one has {FourSides.Corners(outline).Count}");
        if (loops.Count + (isNotched ? 1 : 0) > 2)
        {
            var names = region.Cutouts.Select(cutout => $"'{cutout.Name}'");
            throw Refusal($"takes one cutout at most, and this plate has {string.Join(", ", names)}");
        }

        if (loops.Count == 1)
        {
            var block = isNotched ? FourSides.AroundNotch(boundary.Chains[outer]) : whole;
            if (block is null)
            {
                throw Refusal("cannot find four sides in what is left of the outline");
            }

            return _ => [block];
        }

        var hole = loops[1 - outer];
        if (hole.Find(curve => loops[outer].Exists(side => side.Start == curve.Start)) is { } touching)
        {
            var place = touching.Start.ForMessage(boundary.Bounds);
            throw Refusal($"needs material all around the cutout, which touches the outline at {place}");
        }

        var grid = new OGrid([.. whole.SelectMany(chain => chain)], hole, boundary.Tolerance);
        if (grid.HiddenPoint()?.ForMessage(boundary.Bounds) is { } hidden)
        {
            throw Refusal($"needs a straight line from the middle of the cutout to every edge, and has none to {hidden}");
        }

        return grid.Sectors;
    }

    private static Block BlockOf(List<Curve>[] chains, double size, double turning)
    {
        var sides = Array.ConvertAll(chains, chain => new BlockSide(chain, size, turning));
        return new Block(sides[0], sides[1], sides[2], sides[3]);
    }

    /// <summary>Whether the tile is convex but for the bulge of its curves, and stays so when it is halved.</summary>
    private static bool IsSound(Tile tile) =>
        IsConvex(tile) && (tile.Sides.All(side => side.IsStraight) || tile.Subdivided().All(IsConvex));

    private static bool IsConvex(Tile tile) =>
        Loops.Area(tile.Sides) > 0 && Enumerable.Range(0, 4).All(side => IsConvexAlong(tile, side));

    /// <summary>Whether the corner after a side is convex, and the side stays clear of the one opposite.</summary>
    private static bool IsConvexAlong(Tile tile, int index)
    {
        var side = tile.Sides[index];
        var next = tile.Sides[(index + 1) % 4];
        var opposite = tile.Sides[(index + 2) % 4];

        // The corner in the middle of a fillet is flat.
        if (side.Tangent(1).AngleTo(next.Tangent(0)) is not (> -1e-9 and < Math.PI - 1e-6))
        {
            return false;
        }

        return (side.IsStraight && opposite.IsStraight)
            || Enumerable.Range(0, 9).All(step => Tile.DistanceLeftOf(opposite, side.At(step / 8.0)) > 0);
    }

    private static GeometryException Refusal(string predicate) =>
        new($"A mapped mesh {predicate}. Use the kind grid or voronoi, which mesh any plate.");
}
