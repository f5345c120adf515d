using PlateSweep.Geometry;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Compatibility;

/// <summary>Solves the rungs of a <see cref="Ladder"/> until the readings meet a tolerance, or cannot.</summary>
internal sealed class Climber
{
    /// <summary>No step follows one with more unknowns.</summary>
    private const long MostUnknowns = 300_000;

    /// <summary>A result diverges in earnest only if it changes by this much. Less may be round-off, or a slow start.</summary>
    private const double LeastDivergence = 0.02;

    private readonly RefinementSequence _sequence;
    private readonly ReadingHistory[] _histories;

    private Climber(RefinementSequence sequence, RungResult first)
    {
        _sequence = sequence;
        _histories = [.. first.Readings.Select(result => new ReadingHistory(result))];
    }

    /// <summary>The outcome depends on the results alone, never on what else was solved before.</summary>
    /// <param name="solve">Solves the step of an order.</param>
    public static Ascent Run(RefinementSequence sequence, double tolerance, Func<int, RungResult> solve)
    {
        var loop = new Climber(sequence, solve(RefinementSequence.FirstOrder));
        for (int order = RefinementSequence.FirstOrder + 1; ; order++)
        {
            RungResult step;
            try
            {
                step = solve(order);
            }
            catch (Exception fault) when (StepsBefore(order) > 2 && IsOfTheModel(fault))
            {
                return loop.FallShort(order - 1, $"A finer model could not be solved. {fault.Message}");
            }

            if (loop.Judge(order, step, tolerance) is { } outcome)
            {
                return outcome;
            }
        }
    }

    private static int StepsBefore(int order) => order - RefinementSequence.FirstOrder;

    private static bool IsOfTheModel(Exception fault) =>
        fault is PlateException or GeometryException or InsufficientMemoryException;

    /// <summary>Takes in a step. Null if another should follow.</summary>
    private Ascent? Judge(int order, RungResult step, double tolerance)
    {
        foreach (var (history, result) in _histories.Zip(step.Readings))
        {
            history.Add(result);
        }

        var unmet = Array.FindAll(_histories, history => history.Error > tolerance);
        if (unmet.Length == 0)
        {
            return new Ascent(order, _histories.Select(history => history.Error).DefaultIfEmpty().Max(), Shortfall: null);
        }

        if (Array.TrueForAll(unmet, history => IsHopeless(history, order)))
        {
            return FallShort(
                order, "It does not settle as the mesh is refined, so this plate theory may have no finite value for it.");
        }

        if (order == Method.MaxOrder || (StepsBefore(order) > 1 && step.Unknowns > MostUnknowns))
        {
            return FallShort(
                order, $"The finest model that is tried has {step.Unknowns} unknowns. Ask for less, or give mesh and order.");
        }

        return null;
    }

    private bool IsHopeless(ReadingHistory history, int order)
    {
        if (!(history.Error > LeastDivergence))
        {
            return false;
        }

        return history.Diverges || (StepsBefore(order) > 2 && SingularityUnder(history) is not null);
    }

    private Singularity? SingularityUnder(ReadingHistory history) =>
        history.Last.Places.Select(_sequence.SingularityAt).FirstOrDefault(found => found is not null);

    private Ascent FallShort(int order, string reason)
    {
        var worst = _histories.OrderByDescending(history => history.Error).First();
        if (SingularityUnder(worst) is { } singularity)
        {
            reason = $"It is taken on {singularity.Cause} at {singularity.At}, where stresses have no finite value. "
                + "Move away from it.";
        }

        string shortfall = $"The tolerance is not met: {worst.Last.Name} may be off by {100 * worst.Error:G2} %. {reason}";
        return new Ascent(order, worst.Error, shortfall);
    }
}
