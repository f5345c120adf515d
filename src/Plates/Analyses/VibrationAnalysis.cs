using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <param name="Frequencies">Ascending, in cycles per unit of time.</param>
/// <param name="RigidModes">The number of rigid motions, which are not among them.</param>
internal sealed record Vibration(Eigenpair[] Frequencies, int RigidModes)
{
    public static Vibration None { get; } = new([], 0);
}

/// <summary>The lowest ω with (K + G) x = ω² M x, where G is the geometric stiffness of a prestress, or zero.</summary>
internal static class VibrationAnalysis
{
    /// <param name="prestress">Its static solution must be there already.</param>
    public static Vibration Solve(PlateSystem system, LoadCombination? prestress, int modes)
    {
        var free = system.Free.Of(system.Deflecting);
        if (prestress is null)
        {
            system.Factor(system.Deflecting);
        }
        else
        {
            free = new Prestress(system, prestress).Factor("the loads that prestress it");
        }

        var vibration = new Vibration(Lowest(system, system.Deflecting, free, modes), free.Count);
        if (system.Deflecting == FieldSet.Bending)
        {
            vibration = WithModesInPlane(system, vibration, modes);
        }

        if (vibration.Frequencies.Length < modes)
        {
            system.Warnings.Add($"Only {vibration.Frequencies.Length} of the {modes} vibration modes exist on this mesh.");
        }

        return vibration;
    }

    private static Vibration WithModesInPlane(PlateSystem system, Vibration bending, int modes)
    {
        var free = system.Free.Of(FieldSet.Membrane);
        system.Factor(FieldSet.Membrane);
        Eigenpair[] InPlane(int count) => Lowest(system, FieldSet.Membrane, free, count);

        // Modes in the plane are seldom among the lowest, and one is enough to tell.
        var lowest = bending.Frequencies;
        if (lowest.Length < modes || InPlane(1).Any(first => first.Value < bending.Frequencies[^1].Value))
        {
            lowest = [.. lowest.Concat(InPlane(modes)).OrderBy(pair => pair.Value).Take(modes)];
        }

        return new Vibration(lowest, bending.RigidModes + free.Count);
    }

    /// <summary>The pencil's eigenvalues are 1 / ω².</summary>
    private static Eigenpair[] Lowest(PlateSystem system, FieldSet fields, IReadOnlyList<double[]> free, int modes)
    {
        using var phase = PhaseClock.Enter(Phase.Eigen);
        var pencil = Pencil.WithMass(system, fields);
        pencil.CondenseOut(free);
        var result = pencil.Largest(modes, 2000 + 50 * modes);
        if (!result.Converged)
        {
            throw new PlateException("The vibration modes did not converge. Ask for fewer modes, or change the mesh.");
        }

        return pencil.Pairs(result.Values, value => 1 / (Math.Tau * Math.Sqrt(value)));
    }
}
