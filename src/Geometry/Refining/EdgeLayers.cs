using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Refining;

/// <summary>Cuts thin cells along a stretch of the boundary, parallel to it.</summary>
internal static class EdgeLayers
{
    /// <summary>A cut is bent by up to this share of its depth to meet a vertex.</summary>
    private const double Snap = 0.2;

    /// <summary>A cell must be so many times as large as the depth, or it is a thin cell already.</summary>
    private const double LeastSize = 2;

    /// <param name="stretch">Boundary edges that follow each other without a sharp corner.</param>
    /// <param name="depths">The distances of the cuts from it.</param>
    public static void AddLayers(this MeshEditor editor, IReadOnlyList<Curve> stretch, IReadOnlyList<double> depths)
    {
        var index = new BoxTree(stretch.Select(edge => edge.Bounds));
        List<int> cells = [.. Enumerable.Range(0, editor.CellCount)];
        foreach (var depth in depths.OrderDescending())
        {
            cells = [.. cells.FindAll(cell => IsBeside(cell, depth)).SelectMany(cell => Cut(cell, depth))];
        }

        // A cell that only meets the end of the stretch lies beyond it.
        bool IsBeside(int cell, double depth)
        {
            var vertices = editor.VerticesOf(cell).Select(editor.Vertex);
            var near = vertices.Where(vertex => index.Near(vertex, depth).Exists(edge => stretch[edge].DistanceTo(vertex) < depth));
            var isOpen = stretch[0].Start != stretch[^1].End;
            return near.ToList() switch
            {
                [] => false,
                [var only] when isOpen && only == stretch[0].Start => LeansInto(cell, only, stretch[0].Tangent(0)),
                [var only] when isOpen && only == stretch[^1].End => LeansInto(cell, only, -stretch[^1].Tangent(1)),
                _ => true,
            };
        }

        bool LeansInto(int cell, Point end, Point direction) => (CellSpread.Of(editor.Outline(cell)).Centroid - end).Dot(direction) > 0;

        List<int> Cut(int cell, double depth)
        {
            var outline = editor.Outline(cell);
            var bounds = Loops.Bounds(outline);
            if (bounds.Diagonal < LeastSize * depth)
            {
                return [cell];
            }

            var edges = index.Overlapping(bounds.Grown(depth)).ConvertAll(edge => stretch[edge]);
            var along = TangentNear(edges, CellSpread.Of(outline).Centroid);
            var line = new LevelCurve(point => DepthOf(edges, point) - depth, along, Snap * depth)
            {
                Accuracy = 0.02 * depth / bounds.Diagonal,
            };
            return editor.CutAlong(cell, line) ?? [cell];
        }
    }

    /// <summary>The distance into the plate from the nearest edge, which is carried on along its tangents.</summary>
    private static double DepthOf(List<Curve> edges, Point point)
    {
        var (edge, parameter) = Nearest(edges, point);
        return edge.Tangent(parameter).Cross(point - edge.At(parameter));
    }

    private static Point TangentNear(List<Curve> edges, Point point)
    {
        var (edge, parameter) = Nearest(edges, point);
        return edge.Tangent(parameter);
    }

    private static (Curve Edge, double Parameter) Nearest(List<Curve> edges, Point point) => edges
        .Select(edge => (Edge: edge, Parameter: edge.Nearest(point)))
        .MinBy(each => each.Edge.At(each.Parameter).DistanceTo(point));
}
