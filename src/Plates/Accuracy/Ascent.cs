using PlateSweep.Geometry;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>What solving one rung gave. Every rung must give the same readings in the same order.</summary>
public sealed record RungResult(long Unknowns, IReadOnlyList<Reading> Readings)
{
    /// <summary>
    /// On a mesh that cannot be graded, a singularity can stall the results at a wrong value. They then still depend on the
    /// stabilization, so their distance from those with a firmer one stands for the error.
    /// </summary>
    /// <param name="firmer">The same rung with <see cref="Method.Firmer"/>.</param>
    public RungResult DoubtedBy(RungResult firmer) => this with
    {
        Readings = [.. Readings.Zip(
            firmer.Readings, (own, other) => own with { Doubt = Math.Abs(own.Value - other.Value ?? 0) })],
    };
}

/// <summary>The outcome of climbing a <see cref="Ladder"/> until the results settle.</summary>
/// <param name="Order">That of the last rung that was solved, whose results count.</param>
/// <param name="ErrorEstimate">The largest relative error of any result.</param>
/// <param name="Shortfall">Why the tolerance was not met, or null if it was.</param>
public sealed record Ascent(int Order, double ErrorEstimate, string? Shortfall)
{
    /// <summary>No rung follows one with more unknowns.</summary>
    private const long MostUnknowns = 300_000;

    /// <summary>A result runs away in earnest only if it changes by this much. Less may be round-off, or a slow start.</summary>
    private const double Runaway = 0.02;

    /// <summary>The outcome depends on the readings alone, never on what else was solved before.</summary>
    /// <param name="solve">Solves the rung of an order.</param>
    public static Ascent Climb(Ladder ladder, double tolerance, Func<int, RungResult> solve)
    {
        var result = solve(Ladder.FirstOrder);
        Trend[] trends = [.. result.Readings.Select(reading => new Trend(reading))];
        for (int order = Ladder.FirstOrder + 1; ; order++)
        {
            int earlierRungs = order - Ladder.FirstOrder;
            try
            {
                result = solve(order);
            }
            catch (Exception fault) when (earlierRungs > 2
                && fault is PlateException or GeometryException or InsufficientMemoryException)
            {
                return Short(order - 1, $"A finer model could not be solved. {fault.Message}");
            }

            foreach (var (trend, reading) in trends.Zip(result.Readings))
            {
                trend.Add(reading);
            }

            var open = trends.Where(trend => trend.Error > tolerance).ToList();
            if (open.Count == 0)
            {
                return new Ascent(order, trends.Select(trend => trend.Error).DefaultIfEmpty().Max(), null);
            }

            if (open.TrueForAll(
                trend => trend.Error > Runaway && (trend.RunsAway || (earlierRungs > 2 && Cause(trend) is not null))))
            {
                return Short(
                    order, "It does not settle as the mesh is refined, so this plate theory may have no finite value for it.");
            }

            if (order == Method.MaxOrder || (earlierRungs > 1 && result.Unknowns > MostUnknowns))
            {
                return Short(
                    order, $"The finest model that is tried has {result.Unknowns} unknowns. Ask for less, or give mesh and order.");
            }
        }

        Singularity? Cause(Trend trend) =>
            trend.Last.Places.Select(ladder.SingularityAt).FirstOrDefault(found => found is not null);

        Ascent Short(int order, string reason)
        {
            var worst = trends.OrderByDescending(trend => trend.Error).First();
            string why = Cause(worst) is { } singularity
                ? $"It is taken on {singularity.Cause} at {singularity.At}, where stresses have no finite value. Move away from it."
                : reason;
            return new Ascent(
                order, worst.Error, $"The tolerance is not met: {worst.Last.Name} may be off by {100 * worst.Error:G2} %. {why}");
        }
    }
}
