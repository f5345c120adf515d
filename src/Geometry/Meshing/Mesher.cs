using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing.CutCells;
using PlateSweep.Geometry.Meshing.Mapped;
using PlateSweep.Geometry.Meshing.Tiles;
using PlateSweep.Geometry.Meshing.Voronoi;
using PlateSweep.Geometry.Refining;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Meshing;

/// <summary>Lays tiles over a region, refines them, cuts them by the true boundary and tidies what is left.</summary>
public static class Mesher
{
    private const int MostLevels = 20;
    private const int MostRounds = 6;

    /// <summary>A cell with more sides than the first number is divided, into cells with at most the second.</summary>
    private const int TooManySides = 24;

    private const int FewSides = 12;

    /// <summary>The same input always gives the same mesh.</summary>
    /// <exception cref="GeometryException">The region or the settings are impossible.</exception>
    public static Mesh Build(Region region, MeshSettings settings)
    {
        if (!(settings.Size > 0 && double.IsFinite(settings.Size)))
        {
            throw new GeometryException(
                FormattableString.Invariant($"The mesh size is {settings.Size}. Give a positive length."));
        }

        var boundary = region.Trace();
        var required = Required(boundary, settings.RequiredVertices);
        CellLimits.RequireMemory(boundary.Area / settings.Size / settings.Size);
        var tiling = new Tiling(InitialTiles(region, boundary, settings), boundary.Tolerance);
        foreach (var refinement in settings.Refinements)
        {
            region.RequireEdges(refinement.Edges);
            Refine(tiling, boundary, refinement, Math.Min(settings.Size, boundary.Bounds.Diagonal));
        }

        foreach (var crease in settings.Creases)
        {
            tiling.SplitAlong(crease.Through, crease.Direction);
        }

        // Single precision makes sizes that differ by round-off equal, so that such holes keep their order.
        foreach (var hole in boundary.Holes.OrderByDescending(hole => (float)hole.Diagonal))
        {
            tiling.SplitAtHole(hole);
        }

        // Required points on the boundary become vertices when it cuts the tiles.
        foreach (var point in required.Where(point => !IsOn(boundary, point)))
        {
            tiling.SplitAt(point);
        }

        var editable = Cut(boundary, tiling, required);
        Tidy(editable);
        return WithFewSides(editable.ToMesh());
    }

    /// <summary>An outline of very many vertices would otherwise cost the square of their number.</summary>
    private static Mesh WithFewSides(Mesh mesh)
    {
        var crowded = Enumerable.Range(0, mesh.Cells.Count).Where(cell => mesh.Cells[cell].Count > TooManySides).ToList();
        if (crowded.Count == 0)
        {
            return mesh;
        }

        var editor = new MeshEditor(mesh);
        editor.LimitSides(crowded, FewSides);
        return editor.ToMesh();
    }

    private static List<Tile> InitialTiles(Region region, Boundary boundary, MeshSettings settings) => settings.Kind switch
    {
        MeshKind.Mapped => MappedTiles.Over(region, boundary, settings.Size),
        MeshKind.Voronoi => VoronoiTiles.Over(boundary, settings.Size, settings.Seed, SmoothingSteps(settings)),
        _ => GridTiles.Over(boundary.Bounds, settings.Size),
    };

    private static bool IsOn(Boundary boundary, Point point) =>
        boundary.Curves.Exists(curve => curve.DistanceTo(point) <= boundary.Tolerance);

    private static int SmoothingSteps(MeshSettings settings)
    {
        if (settings.Smoothing is < 0 or > MeshSettings.MostSmoothing)
        {
            throw new GeometryException(
                $"The mesh has {settings.Smoothing} smoothing steps. Give from 0 to {MeshSettings.MostSmoothing}.");
        }

        return settings.Smoothing;
    }

    private static List<Point> Required(Boundary boundary, IReadOnlyList<Point> points)
    {
        var required = new List<Point>();
        foreach (var point in points)
        {
            var located = boundary.Locate(point, "point");
            if (!required.Exists(other => other.DistanceTo(point) <= Tolerances.Typed(boundary.Bounds) / 2))
            {
                required.Add(located);
            }
        }

        return required;
    }

    private static void Refine(Tiling tiling, Boundary boundary, Refinement refinement, double size)
    {
        var finest = Math.ScaleB(size, -refinement.Levels);
        if (refinement.Levels is < 0 or > MostLevels || finest < 100 * boundary.Tolerance)
        {
            var most = Math.Clamp((int)Math.Log2(size / (100 * boundary.Tolerance)), 0, MostLevels);
            throw new GeometryException($"A refinement has {refinement.Levels} levels. Give from 0 to {most}.");
        }

        if (refinement.At is { } point)
        {
            tiling.Refine(boundary.Locate(point, "refinement point"), refinement.Levels);
        }

        // Two rows of the finest tiles line an edge, and the coarser rows add up to one more.
        var curves = boundary.Named(refinement.Edges);
        CellLimits.RequireMemory(refinement.Levels > 0 ? 3 * curves.Sum(curve => curve.Length) / finest : 0);
        curves.ForEach(curve => tiling.Refine(curve, refinement.Levels));
    }

    /// <summary>Cuts the tiles, and again after slicing those whose cells wrap around a hole or the end of a slot.</summary>
    private static EditableMesh Cut(Boundary boundary, Tiling tiling, List<Point> required)
    {
        for (var round = 1; ; round++)
        {
            var editable = TileCutter.Cut(boundary, tiling.Leaves(), required);
            var sliced = false;
            foreach (var cell in editable.Cells.Where(cell => cell.Edges.Exists(edge => edge.IsBoundary)))
            {
                if (cell.Tile.IsLeaf && Concavity.Of(cell.Outline) is { Angle: > Concavity.LargestAngle } concavity)
                {
                    sliced |= tiling.TrySlice(cell.Tile, concavity.Middle, concavity.Normal);
                }
            }

            if (!sliced || round == MostRounds)
            {
                return editable;
            }
        }
    }

    private static void Tidy(EditableMesh editable)
    {
        var collapser = new EdgeCollapser(editable);
        bool changed;
        do
        {
            changed = CellMerger.Merge(editable);
            editable.DropRedundantVertices();
            if (!changed)
            {
                changed = collapser.Collapse();
            }
        }
        while (changed);
    }
}
