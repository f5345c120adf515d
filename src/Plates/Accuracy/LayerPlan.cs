using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>Decides where a model's mesh gets thin cells for its boundary layers, and how thin they are.</summary>
internal sealed class LayerPlan(PlateModel model)
{
    /// <summary>The depth of the first cut, and the least of the last, in widths of the layer.</summary>
    private const double FirstDepth = 1;

    private const double LastDepth = 6;

    private const double Growth = 3;

    /// <summary>
    /// An edge may bow by so many widths. In a thin cell that bows more, the distance from the edge is far from a polynomial.
    /// </summary>
    private const double MostBow = 2;

    /// <summary>A cell is thin enough if it is at most so many first depths across.</summary>
    private const double ThinEnough = 2.5;

    /// <summary>In radians. A larger turn of the boundary ends a stretch.</summary>
    private const double Corner = 0.3;

    private readonly Mesh _mesh = model.Mesh;

    /// <summary>Thin cells for each stretch of the boundary that some of the layers lie on.</summary>
    public ThinCells[] At(IEnumerable<LayerEffect> layers)
    {
        var boundary = Enumerable.Range(0, _mesh.Edges.Count).Where(edge => _mesh.Edges[edge].IsBoundary).ToList();
        var leaving = boundary.ToLookup(edge => _mesh.Edges[edge].Start);
        var arriving = boundary.ToLookup(edge => _mesh.Edges[edge].End);
        var taken = new HashSet<int>();
        var stretches = new List<List<int>>();
        foreach (int edge in layers.SelectMany(SidesOf).Select(side => side.Edge).Order())
        {
            if (IsFlat(edge) && taken.Add(edge))
            {
                var before = Follow(edge, last => arriving[_mesh.Edges[last].Start].Where(next => IsSmooth(next, last)));
                var after = Follow(edge, last => leaving[_mesh.Edges[last].End].Where(next => IsSmooth(last, next)));
                stretches.Add([.. Enumerable.Reverse(before), edge, .. after]);
            }
        }

        return [.. stretches.OrderBy(edges => edges.Min()).Select(edges => new ThinCells([.. edges], DepthsOf(edges)))];

        List<int> Follow(int edge, Func<int, IEnumerable<int>> neighboursOf)
        {
            var followed = new List<int>();
            while (neighboursOf(followed.LastOrDefault(edge)).ToList() is [var next] && IsFlat(next) && taken.Add(next))
            {
                followed.Add(next);
            }

            return followed;
        }
    }

    public IEnumerable<int> CellsTooWideFor(LayerEffect layer) =>
        from side in SidesOf(layer)
        let outline = _mesh.Outline(side.Cell)
        where 2 * Loops.Area(outline) / outline.Sum(curve => curve.Chord) > ThinEnough * FirstDepth * Widths(side.Edge).Min()
        select side.Cell;

    private IEnumerable<(int Cell, int Edge)> SidesOf(LayerEffect layer)
    {
        double reach = 0.999 * layer.Reach + Tolerances.Lookup(_mesh.Bounds);
        return
            from cell in _mesh.CellsNear(layer.At, reach)
            from side in _mesh.Cells[cell]
            where _mesh.Edges[side.Edge].IsBoundary && _mesh.Edges[side.Edge].Curve.DistanceTo(layer.At) <= reach
            select (cell, side.Edge);
    }

    private bool IsSmooth(int before, int after) =>
        Math.Abs(_mesh.Edges[before].Curve.Tangent(1).AngleTo(_mesh.Edges[after].Curve.Tangent(0))) < Corner;

    private bool IsFlat(int edge)
    {
        var curve = _mesh.Edges[edge].Curve;
        return curve.IsStraight || curve.Chord * curve.Turning / 8 <= MostBow * Widths(edge).Min();
    }

    /// <summary>The first is a power of two, so that similar layups get the same cells.</summary>
    private double[] DepthsOf(List<int> edges)
    {
        var widths = edges.SelectMany(Widths).ToList();
        List<double> depths = [double.Exp2(Math.Round(Math.Log2(FirstDepth * widths.Min())))];
        while (depths[^1] < LastDepth * widths.Max())
        {
            depths.Add(Growth * depths[^1]);
        }

        return [.. depths];
    }

    private IEnumerable<double> Widths(int edge)
    {
        var curve = _mesh.Edges[edge].Curve;
        double[] parameters = [0.1, 0.5, 0.9];
        return parameters.Select(at => BoundaryLayer.At(curve.At(at), curve.Tangent(at), model.LaminateAt(curve.At(at))).Width);
    }
}
