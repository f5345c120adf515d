using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// Mends the round-off of a thin plate's bending. A narrow cell is so stiff in shear that the last digits of its matrix rival the
/// bending stiffness of the whole plate. Forces that are worked out through the strains have no such error, so they correct
/// what the factor gives.
/// </summary>
internal static class RoundOff
{
    /// <summary>A smaller estimate of the relative error is left alone.</summary>
    private const double Harmless = 1e-5;

    /// <summary>Corrections end once their energy is below this share of the first solution's, or no longer falls.</summary>
    private const double Converged = 1e-12;

    /// <summary>Corrections that end above this share have failed.</summary>
    private const double Failed = 1e-7;

    private const int MostCorrections = 8;

    /// <summary>
    /// The relative error grows with the square of the plate's slenderness and of the order, and with that of every cell.
    /// </summary>
    public static double Estimate(PlateSystem system)
    {
        var model = system.Model;
        double slenderness = model.Method.Order * model.Mesh.Bounds.Diagonal / model.LeastThickness;
        return 1e-16 * slenderness * slenderness * system.Partition.AspectRatios;
    }

    public static bool CanBeMended(PlateSystem system) =>
        system.Model.Method.Formulation == Formulation.L2Stabilized && system.Parts.TakeAnyRequest;

    public static bool IsMended(PlateSystem system, FieldSet fields) =>
        fields == system.Deflecting && CanBeMended(system) && Estimate(system) > Harmless;

    /// <summary>
    /// Solves again and again for the forces that a static solution leaves unbalanced, and adds what they give.
    /// </summary>
    /// <returns>What this adds to the products of the solution with the six rigid motions.</returns>
    public static double[] Correct(PlateSystem system, FieldSet fields, LoadCombination loadCase)
    {
        double[] products = new double[RigidMotions.Count];
        var correction = LoadCombination.Auxiliary;
        double energy = 0;
        double share = double.PositiveInfinity;
        for (int round = 0; round < MostCorrections && share > Converged; round++)
        {
            system.Assemble(correction);
            energy = Math.Max(energy, system.Parts.SendToAll(new AssembleResidual(fields, loadCase, correction)).Sum());
            products = Scaling.Sum(products, system.Solve(fields, correction, new double[RigidMotions.Count]));
            double before = share;
            double change = system.Parts.SendToAll(new AddCorrection(fields, loadCase, correction)).Sum();
            share = energy > 0 ? Math.Abs(change) / energy : 0;
            if (share > before / 2)
            {
                break;
            }
        }

        if (share > Failed)
        {
            system.Warnings.Add(
                $"Round-off may spoil the bending by {Percent.Of(Math.Sqrt(share))}: the plate is too thin for its finest cells. "
                + "Check the units, or ask for less.");
        }

        return products;
    }
}
