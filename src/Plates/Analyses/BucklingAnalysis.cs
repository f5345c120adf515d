using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The smallest positive λ with (K + G_preload + λ G) x = 0. Where tension prevails, negative λ lie much nearer to zero and
/// hide the positive ones. The stiffness is then shifted by σ G: while that factors, there is no λ between 0 and σ.
/// </summary>
internal sealed class BucklingAnalysis
{
    /// <summary>
    /// The search gives up on factors above this multiple of the one that buckles the plate with its loads reversed.
    /// </summary>
    private const double Horizon = 1e8;

    private const int MostShifts = 24;

    /// <summary>The share of the shear stiffness from which a compression may crimp the plate.</summary>
    private const double Crimping = 0.8;

    private readonly Plate _plate;
    private readonly Prestress _scaled;
    private readonly double[] _preloadWeights = [];
    private readonly List<double[]> _steadied, _free;

    private BucklingAnalysis(Plate plate, Prestress scaled)
    {
        (_plate, _scaled) = (plate, scaled);
        var free = plate.Free.Of(plate.Deflecting);
        if (plate.Model.HasPreload)
        {
            var preload = new Prestress(plate, LoadCase.Preload);
            (free, _preloadWeights) = (preload.Apply("the preloads"), preload.Weights(1, []));
        }
        else
        {
            plate.Factor(plate.Deflecting);
        }

        (_steadied, _free) = scaled.Split(free);
    }

    public static Eigenpair[] Solve(Plate plate, int modes)
    {
        using var phase = PhaseClock.Enter(Phase.Eigen);
        var scaled = new Prestress(plate, plate.Model.HasPreload ? LoadCase.Scaled : LoadCase.All);
        Eigenpair[] factors = scaled.Compresses || plate.Model.HasPreload
            ? new BucklingAnalysis(plate, scaled).Search(modes)
            : [];
        if (factors.Length < modes)
        {
            plate.Warnings.Add(factors.Length == 0
                ? "The plate does not buckle under a positive multiple of these loads."
                : $"Only {factors.Length} of the {modes} buckling modes exist on this mesh.");
        }

        if (factors.Length > 0 && factors[^1].Value * scaled.Crimping > Crimping)
        {
            plate.Warnings.Add("At these factors the compression somewhere nears the shear stiffness. " + (
                Laminate.IsSandwich(plate.Model.Laminate.Plies)
                    ? "The core then crimps, in short waves that depend on the mesh: use a thicker or stiffer core."
                    : "Local shear modes then appear, which depend on the mesh: round sharp corners, and check the plies for "
                        + "failure, which comes first."));
        }

        return factors;
    }

    private Eigenpair[] Search(int modes)
    {
        if (!_scaled.Compresses)
        {
            return [];
        }

        var pencil = new Pencil(_plate, _plate.Deflecting, _scaled.Matrix);
        pencil.CondenseOut(_steadied);
        var result = Iterate(pencil, modes, 60 + 10 * modes);
        double softness = Math.Max(result.Values.FirstOrDefault(), -result.Lowest), shift = 0;
        _scaled.CheckUncoupled(pencil, _free, softness, result.Values.Length);
        for (int round = 0; softness > 0
            && !(result.Converged && (result.Values.Length == modes || (shift > 0 && result.Values.Length > 0))); round++)
        {
            if (result.Values.Length == 0 && shift * softness > Horizon)
            {
                return [];
            }

            if (round == MostShifts)
            {
                throw new PlateException("The buckling modes did not converge. Ask for fewer modes, or change the mesh.");
            }

            // An estimate of 1 / (λ − σ) is one from below, so this aims a little short of an upper bound of the first λ.
            shift = Shift(shift, result.Values.Length > 0 ? 0.9 / result.Values[0] : 30 * Math.Max(shift, 1 / softness));
            pencil = new Pencil(_plate, _plate.Deflecting, _scaled.Matrix);
            result = Iterate(pencil, modes, (60 + 10 * modes) * (result.Values.Length > 0 ? 2 + round : 1));
        }

        return [.. result.Values.Select((value, index) => new Eigenpair(shift + 1 / value, pencil.Mode(index)))];
    }

    private EigenResult Iterate(Pencil pencil, int modes, int steps) =>
        _plate.Workspace.Lanczos.Largest(pencil, modes, steps, _plate.Cancellation);

    /// <summary>Advances the shift by as much of a step as leaves the stiffness positive definite.</summary>
    private double Shift(double shift, double step)
    {
        for (int attempt = 0; attempt < MostShifts; attempt++, step /= 4)
        {
            if (_plate.TryFactor(_plate.Deflecting, _scaled.Weights(shift + step, _preloadWeights), _free))
            {
                return shift + step;
            }
        }

        throw new PlateException("The stiffness is singular within round-off near the first buckling load. Change the mesh.");
    }
}
