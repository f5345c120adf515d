using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <summary>Warnings for a solved plate whose thickness, cells and method are known to give doubtful bending.</summary>
internal static class MethodWarnings
{
    /// <summary>Here the round-off in a first frequency is about 1e-6, and it grows with the square of the slenderness.</summary>
    private const double SafeSlenderness = 1e5;

    /// <summary>Of <see cref="RoundOff.Estimate"/>, which is up to a hundred times too large.</summary>
    private const double SafeRoundOff = 1e-2;

    /// <summary>
    /// In cells below this share of the thickness, a singular prestress has shear modes whose factor falls with their size.
    /// </summary>
    private const double SafeCellShare = 0.1;

    public static IEnumerable<string> For(PlateSystem system, AnalysisRequest request)
    {
        if (!system.HasBent)
        {
            yield break;
        }

        var model = system.Model;
        foreach (var laminate in model.Laminates)
        {
            if (!laminate.IsShearExcessReported && laminate.DescribeShearExcess() is { } excess)
            {
                yield return $"The {excess}. Leave the factor out, as Laminate.Of does, to take that stiffness from equilibrium.";
            }
        }

        double thickness = model.LeastThickness;
        double slenderness = Math.Max(model.Mesh.Bounds.Width, model.Mesh.Bounds.Height) / thickness;
        if (slenderness > 1.001 * SafeSlenderness)
        {
            yield return $"The plate is {slenderness:G3} times as wide as it is thick, so round-off may spoil its bending. "
                + "Check the units.";
        }
        else if (!RoundOff.CanBeMended(system) && RoundOff.Estimate(system) > SafeRoundOff)
        {
            yield return "Some cells are so slender that round-off may spoil the bending of so thin a plate. Use l2-stabilized.";
        }

        if (request.BucklingModes > 0 && model.Recipe is null && system.Partition.SmallestCell < SafeCellShare * thickness)
        {
            yield return "Some cells are smaller than a tenth of the thickness, where local shear modes can undercut the true "
                + "buckling loads. Refine less.";
        }

        var (order, formulation) = model.Method;
        double cellSlenderness = system.Partition.LargestCell / thickness;
        if (formulation is Formulation.Stabilized or Formulation.VcStabilized && cellSlenderness > LockingSlenderness(order))
        {
            yield return $"At order {order} this formulation can lock, and be too stiff, on cells that are {cellSlenderness:F0} "
                + "times as wide as the plate is thick. Raise the order, or use l2-stabilized or a self-stabilized formulation.";
        }
        else if (order == 1 && cellSlenderness > 1)
        {
            yield return "At order 1, bending stays a few percent off until the cells are smaller than the thickness. "
                + "Raise the order.";
        }
    }

    /// <summary>
    /// Up to order 3, about where locking raises the first frequency of a square of 16 cells by half a percent.
    /// </summary>
    private static double LockingSlenderness(int order) => 2 + 5 * (order - 1) * (order - 1);
}
