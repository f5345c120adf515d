using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>What refining one cell can do.</summary>
/// <param name="Levels">How often it may be halved.</param>
/// <param name="Vertex">The one toward which it is graded, if its exponent is below 1.</param>
/// <param name="Exponent">The λ of its strongest singularity, or 1.</param>
internal readonly record struct CellProspect(int Levels, int Vertex, double Exponent, Singularity? Singularity);

/// <summary>The singular points of a model, and how small the cells at them may become.</summary>
internal sealed class SingularVertices
{
    /// <summary>
    /// A singular compression grows as its cell shrinks, until that buckles by itself in shear. Refinement keeps it below this
    /// share of the shear stiffness, which leaves room for a higher order.
    /// </summary>
    public const double MostCrimping = 0.6;

    /// <summary>As a share of the plate's size.</summary>
    private const double SmallestCell = 1e-6;

    private const double MostWeight = 5;

    private readonly PlateModel _model;

    /// <summary>Refinement keeps the numbers of the vertices.</summary>
    private readonly Dictionary<int, Singularity> _ofVertices = [];

    public SingularVertices(PlateModel baseModel)
    {
        _model = baseModel;

        // Of several on one vertex, the last stays.
        var weakestFirst = Singularities.Of(baseModel).OrderBy(each => each.IsConcentrated).ThenBy(each => -each.Exponent);
        foreach (var singularity in weakestFirst)
        {
            if (baseModel.Mesh.VertexAt(singularity.At) is { } vertex)
            {
                _ofVertices[vertex] = singularity;
            }
        }
    }

    /// <summary>The corner, change of support or concentrated force at a point, however weak.</summary>
    public Singularity? At(Point point) =>
        _model.Mesh.VertexAt(point) is { } vertex && _ofVertices.TryGetValue(vertex, out var singularity) ? singularity : null;

    /// <summary>The prospects of the cells that can be divided.</summary>
    /// <param name="crimping">See <see cref="ErrorEvidence.Crimping"/>.</param>
    public CellProspect[] Prospects(AdaptedMesh adapted, IEnumerable<(int Cell, double Share)> crimping)
    {
        var mesh = adapted.Unlayered;
        double[] shares = new double[mesh.Cells.Count];
        foreach (var (cell, share) in crimping)
        {
            shares[adapted.OriginOf(cell)] = Math.Max(shares[adapted.OriginOf(cell)], share);
        }

        return [.. Enumerable.Range(0, mesh.Cells.Count).Select(ProspectOf)];

        CellProspect ProspectOf(int cell)
        {
            double levels = Math.Log2(mesh.ExtentOf(cell) / (SmallestCell * mesh.Bounds.Diagonal));
            var prospect = new CellProspect(Levels: 0, Vertex: -1, Exponent: 1, Singularity: null);
            foreach (var (vertex, singularity) in Of(mesh, cell))
            {
                // At worst a compression grows by the root of two with each level.
                levels = Math.Min(levels, 2 * Math.Log2(MostCrimping / shares[cell]));
                if (singularity.IsConcentrated)
                {
                    levels = Math.Min(levels, Math.Log2(mesh.ExtentOf(cell) / _model.LaminateAt(singularity.At).Thickness));
                }

                if (singularity.Exponent < prospect.Exponent)
                {
                    prospect = prospect with { Vertex = vertex, Exponent = singularity.Exponent, Singularity = singularity };
                }
            }

            return prospect with { Levels = (int)Math.Max(0, levels) };
        }
    }

    /// <summary>
    /// By how much each cell's evidence falls short of its error. The evidence is that of the next degree alone. At a
    /// singularity the error falls only as the order to the power −4λ, so all the degrees that follow add up to p / 4λ times as
    /// much.
    /// </summary>
    public double[] Weights(Mesh mesh, int order)
    {
        double WeightOf(int cell) => Of(mesh, cell)
            .Where(each => !each.Singularity.IsConcentrated)
            .Select(each => Math.Clamp(order / (4 * each.Singularity.Exponent), 1, MostWeight))
            .DefaultIfEmpty(1)
            .Max();
        return [.. Enumerable.Range(0, mesh.Cells.Count).Select(WeightOf)];
    }

    /// <summary>The singularities on a cell of the base mesh, or of one that was made from it.</summary>
    private IEnumerable<(int Vertex, Singularity Singularity)> Of(Mesh mesh, int cell) =>
        from vertex in mesh.VerticesOf(cell)
        where _ofVertices.TryGetValue(vertex, out var singularity) && singularity.Exponent < 1
        select (vertex, _ofVertices[vertex]);
}
