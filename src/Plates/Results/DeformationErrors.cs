using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Results;

/// <summary>What a static solution or a mode shows of its own error.</summary>
/// <param name="Cells">For each cell of a part, or of the whole mesh.</param>
/// <param name="PointForces">
/// K x − f on the five fields at each of <see cref="PlateModel.ConcentratedVertices"/>, which is the reaction of a support there.
/// </param>
internal sealed record DeformationErrors(CellError[] Cells, double[] PointForces)
{
    /// <param name="stateOf">A cell's unknowns, its loads if it has any, and its temperatures.</param>
    public static DeformationErrors Of(SubMesh subMesh, Func<int, (Matrix Unknowns, Matrix? Load, double[] Temperatures)> stateOf)
    {
        var errors = new CellError[subMesh.Cells.Length];
        for (int cell = 0; cell < errors.Length; cell++)
        {
            var (unknowns, _, temperatures) = stateOf(cell);
            var element = subMesh.Cells[cell].Element;
            var sides = subMesh.Model.Mesh.Cells[element.Cell.Index];
            bool[] twistsFreely = [.. sides.Select(side => subMesh.Constraints.TwistsFreely[side.Edge])];
            errors[cell] = ErrorIndicator.Of(element, unknowns, temperatures, twistsFreely);
        }

        int[] vertices = subMesh.Model.ConcentratedVertices();
        double[] forces = new double[vertices.Length * FieldSets.FieldCount];
        foreach (var (index, vertex) in vertices.Index())
        {
            foreach (var (cell, node) in subMesh.Topology.CellsWith(vertex))
            {
                var (unknowns, load, _) = stateOf(cell);
                AddResidual(subMesh, cell, node, unknowns, load, forces.AsSpan(index * FieldSets.FieldCount));
            }
        }

        return new DeformationErrors(errors, forces);
    }

    private static void AddResidual(SubMesh subMesh, int cell, int node, Matrix unknowns, Matrix? load, Span<double> forces)
    {
        var layout = subMesh.Cells[cell].Element.Layout;
        var firstTwin = subMesh.Cells[subMesh.Families.First(family => family.Contains(cell))[0]];
        foreach (var fields in FieldSets.SolvedTogether(subMesh.Model.IsCoupled))
        {
            var elastic = firstTwin.ElasticForces(fields, unknowns);
            for (var field = fields.First; field <= fields.Last; field++)
            {
                forces[(int)field] += elastic[layout.At(field, node), 0] - (load?[layout.At(field, node), 0] ?? 0);
            }
        }
    }
}
