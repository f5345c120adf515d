using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <param name="Factors">Ascending.</param>
/// <param name="CompressedCells">
/// If there are fewer factors than were asked for, the cells in which more modes must exist.
/// </param>
internal sealed record Buckling(Eigenpair[] Factors, List<int> CompressedCells)
{
    public static Buckling None { get; } = new([], []);
}

/// <summary>
/// The smallest positive λ with (K + G_preload + λ G) x = 0. Where tension prevails, negative λ lie much nearer to zero and
/// hide the positive ones. The stiffness is then shifted by σ G: while that factors, there is no λ between 0 and σ.
/// </summary>
internal sealed class BucklingAnalysis
{
    /// <summary>
    /// The search gives up on factors above this multiple of the one that buckles the plate with its loads reversed.
    /// </summary>
    private const double LargestMultiple = 1e8;

    private const int MostShifts = 24;

    /// <summary>The share of the shear stiffness from which a compression may crimp the plate.</summary>
    public const double Crimping = 0.8;

    private const string DoesNotBuckle = "The plate does not buckle under a positive multiple of these loads.";

    private const string ModesTooShort =
        "The loads compress the plate in places, so it buckles at some factor, but in waves that are too short for this mesh. "
        + "Do not take the empty factor for a safe one: use a finer mesh or a higher order.";

    private readonly PlateSystem _system;
    private readonly Prestress _scaled;
    private readonly PrestressTerm[] _preload = [];
    private readonly UnheldMotions _motions;

    /// <summary>Factors K + G_preload.</summary>
    private BucklingAnalysis(PlateSystem system, Prestress scaled, LoadCombination? preloadCase)
    {
        _system = system;
        _scaled = scaled;
        var free = system.Free.Of(system.Deflecting);
        if (preloadCase is null)
        {
            system.Factor(system.Deflecting);
        }
        else
        {
            var preload = new Prestress(system, preloadCase);
            free = preload.Factor("the preloads");
            _preload = [preload.Times(1)];
        }

        _motions = scaled.Sort(free);
    }

    /// <param name="loads">Their static solutions must be there already.</param>
    public static Buckling Solve(PlateSystem system, LoadPath loads, int modes)
    {
        using var phase = PhaseClock.Enter(Phase.Eigen);
        var scaled = new Prestress(system, loads.Scaled);
        Eigenpair[] factors = [];

        // Loads that compress nothing cannot buckle the plate, but preloads must be found stable all the same.
        if (scaled.Compresses || loads.Preload is not null)
        {
            factors = new BucklingAnalysis(system, scaled, loads.Preload).Search(modes);
        }

        var buckling = new Buckling(factors, factors.Length < modes ? scaled.CompressedCells() : []);
        if (factors.Length == 0)
        {
            system.Warnings.Add(buckling.CompressedCells.Count == 0 ? DoesNotBuckle : ModesTooShort);
            return buckling;
        }

        if (factors.Length < modes)
        {
            system.Warnings.Add($"Only {factors.Length} of the {modes} buckling modes exist on this mesh.");
        }

        if (factors[^1].Value * scaled.Crimping > Crimping)
        {
            system.Warnings.Add(CrimpingWarning(system.Model));
        }

        return buckling;
    }

    private static string CrimpingWarning(PlateModel model)
    {
        const string Cause = "At these factors the compression somewhere nears the shear stiffness.";
        return model.Laminates.Any(laminate => Laminate.IsSandwich(laminate.Plies))
            ? $"{Cause} The core then crimps, in short waves that depend on the mesh: use a thicker or stiffer core."
            : $"{Cause} Local shear modes then appear, which depend on the mesh: round sharp corners, and check the plies for "
                + "failure, which comes first.";
    }

    /// <summary>After a shift, no modes hide behind negative ones, so fewer than were asked for are all that exist.</summary>
    private static bool IsComplete(EigenResult result, int modes, double shift) =>
        result.Converged && (result.Values.Length == modes || (shift > 0 && result.Values.Length > 0));

    /// <summary>The pencil's eigenvalues are 1 / (λ − σ).</summary>
    private Eigenpair[] Search(int modes)
    {
        if (!_scaled.Compresses)
        {
            return [];
        }

        int steps = 60 + 10 * modes;
        var pencil = _scaled.NewPencil();
        pencil.CondenseOut(_motions.Steadied);
        var result = pencil.Largest(modes, steps);
        double softness = Math.Max(result.Values.FirstOrDefault(), -result.Lowest);
        _scaled.CheckUncoupled(pencil, _motions.Free, softness, spare: result.Values.Length);

        double shift = 0;
        for (int round = 0; softness > 0 && !IsComplete(result, modes, shift); round++)
        {
            bool hasEstimate = result.Values.Length > 0;
            if (!hasEstimate && shift * softness > LargestMultiple)
            {
                return [];
            }

            if (round == MostShifts)
            {
                throw new PlateException("The buckling modes did not converge. Ask for fewer modes, or change the mesh.");
            }

            // An estimate of 1 / (λ − σ) is one from below, so this aims a little short of an upper bound of the first λ.
            double step = hasEstimate ? 0.9 / result.Values[0] : 30 * Math.Max(shift, 1 / softness);
            shift = AdvanceShift(shift, step);
            pencil = _scaled.NewPencil();
            result = pencil.Largest(modes, hasEstimate ? (2 + round) * steps : steps);
        }

        var pairs = pencil.Pairs(result.Values, value => shift + 1 / value);
        return Array.ConvertAll(pairs, pair => pair with { EnergyShare = 1 - shift / pair.Value });
    }

    /// <summary>Factors K + G_preload + σ G, with σ advanced by as much of a step as leaves that positive definite.</summary>
    private double AdvanceShift(double shift, double step)
    {
        for (int attempt = 0; attempt < MostShifts; attempt++)
        {
            if (_system.TryFactor(_system.Deflecting, [_scaled.Times(shift + step), .. _preload], _motions.Free))
            {
                return shift + step;
            }

            step /= 4;
        }

        throw new PlateException("The stiffness is singular within round-off near the first buckling load. Change the mesh.");
    }
}
