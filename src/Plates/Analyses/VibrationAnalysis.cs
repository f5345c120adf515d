using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Analyses;

/// <summary>The lowest ω with K x = ω² M x, in Hz, and the number of rigid motions, which are not among them.</summary>
internal static class VibrationAnalysis
{
    public static (Eigenpair[] Frequencies, int RigidModes) Solve(Plate plate, int modes, bool isPrestressed)
    {
        var free = plate.Free.Of(plate.Deflecting);
        if (isPrestressed)
        {
            free = new Prestress(plate, LoadCase.All).Apply("the loads that prestress it");
        }
        else
        {
            plate.Factor(plate.Deflecting);
        }

        var frequencies = Lowest(plate, plate.Deflecting, free, modes);
        int rigidModes = free.Count;
        if (plate.Deflecting == FieldSet.Bending)
        {
            // Modes in the plane are seldom among the lowest, and one is enough to tell.
            var inPlane = plate.Free.Of(FieldSet.Membrane);
            rigidModes += inPlane.Count;
            plate.Factor(FieldSet.Membrane);
            if (frequencies.Length < modes
                || Lowest(plate, FieldSet.Membrane, inPlane, 1).Any(first => first.Value < frequencies[^1].Value))
            {
                frequencies = [.. frequencies.Concat(Lowest(plate, FieldSet.Membrane, inPlane, modes))
                    .OrderBy(pair => pair.Value).Take(modes)];
            }
        }

        if (frequencies.Length < modes)
        {
            plate.Warnings.Add($"Only {frequencies.Length} of the {modes} vibration modes exist on this mesh.");
        }

        return (frequencies, rigidModes);
    }

    private static Eigenpair[] Lowest(Plate plate, FieldSet fields, IReadOnlyList<double[]> free, int modes)
    {
        using var phase = PhaseClock.Enter(Phase.Eigen);
        var pencil = new Pencil(plate, fields, EigenMatrix.Mass);
        pencil.CondenseOut(free);
        var result = plate.Workspace.Lanczos.Largest(pencil, modes, 2000 + 50 * modes, plate.Cancellation);
        return result.Converged
            ? [.. result.Values.Select((value, index) => new Eigenpair(1 / (Math.Tau * Math.Sqrt(value)), pencil.Mode(index)))]
            : throw new PlateException("The vibration modes did not converge. Ask for fewer modes, or change the mesh.");
    }
}
