using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// Solves K z = j, where j' x is what some probes read of a solution x. The error of that reading is the product of the errors
/// of x and z in the energy, so z tells where the error of x matters.
/// </summary>
internal static class AdjointAnalysis
{
    /// <param name="sets">The field sets to solve for. The others of z stay zero.</param>
    public static DeformationErrors Errors(PlateSystem system, IReadOnlyList<Probe> probes, IEnumerable<FieldSet> sets)
    {
        var loadCase = LoadCombination.Auxiliary;
        var overlaps = system.Assemble(loadCase).Overlaps;
        double[] work = new double[RigidMotions.Count];
        double[] motions = new double[RigidMotions.Count];
        foreach (var probe in probes)
        {
            var cells = system.Model.Mesh.CellsAt(probe.At);
            foreach (int cell in cells)
            {
                system.Parts.SendTo(system.Partition.PartOf(cell), new AddProbe(loadCase, cell, probe.Times(1.0 / cells.Count)));
            }

            foreach (var field in Enum.GetValues<Field>())
            {
                system.Free.Rigid.ValuesAt(field, probe.At, motions);
                Vectors.AddScaled(probe.Fields[(int)field], motions, work);
            }
        }

        foreach (var fields in sets)
        {
            system.Factor(fields);
            system.Solve(fields, loadCase, relief: StaticAnalysis.Fit(system.Free.Of(fields), overlaps, work));
        }

        return system.StaticErrors(loadCase);
    }
}
