using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Loading;

/// <summary>
/// Warns of a load on components that supports hold, which then never enters the plate. It is harmless where the reaction would
/// be that load anyway, as with Nxx on the whole outline of a cantilever or a quarter model.
/// </summary>
internal static class HeldLoadWarning
{
    /// <summary>A smaller share of a load is not worth a warning.</summary>
    private const double LeastShare = 0.02;

    /// <summary>
    /// See <see cref="RestraintOfStrain"/>. It is 1 for a compression between held edges, and 0.25 for shear on a square with two
    /// clamped edges.
    /// </summary>
    private const double LeastRestraint = 0.05;

    private static readonly Func<Point, Point>[] RigidMotions = [_ => new(1, 0), _ => new(0, 1), at => at.Perpendicular];

    /// <summary>The displacements of the unit strain on which each resultant works.</summary>
    private static readonly Dictionary<string, Func<Point, Point>> UniformStrains = new()
    {
        ["Nxx"] = at => new(at.X, 0),
        ["Nyy"] = at => new(0, at.Y),
        ["Nxy"] = at => new(at.Y / 2, at.X / 2),
    };

    public static void Check(Setting<Domain> domain, Setting<Support[]> supports, IReadOnlyList<LoadEntry> entries, Scope scope)
    {
        var loads = Setting.All(entries.Select(entry => entry.Loads));
        var findings = Setting.Of("", [domain, supports, loads], values =>
            LoadSampler.MayBeHeld([.. loads.At(values).SelectMany(entry => entry)], supports.At(values))
                ? Find(domain.At(values), supports.At(values), loads.At(values))
                : null);
        if (scope.ValuesOf(findings, Scope.FewSamples).OfType<Finding>().FirstOrDefault() is { } first)
        {
            scope.Warn(entries[first.Entry].Origin, first.Warning);
        }
    }

    /// <param name="entries">The loads of each entry of the section.</param>
    private static Finding? Find(Domain domain, Support[] supports, Load[][] entries)
    {
        var sampler = new LoadSampler(domain, supports);
        var parts = new List<(int Entry, SampledLoad Load)>();
        try
        {
            foreach (var (entry, loads) in entries.Index())
            {
                var sampled = loads.SelectMany(sampler.Sample).Where(load => load.Samples.Count > 0);
                parts.AddRange(sampled.Select(load => (entry, load)));
            }
        }
        catch (StudyException)
        {
            // A formula may be singular at one place that the solver never asks for.
            return null;
        }

        // Loads in the plane are written in balanced pairs, often as two entries, and a support may stand in for one of them.
        foreach (var component in parts.GroupBy(part => (part.Load.Key, part.Load.Pair == Field.U ? 0 : part.Entry)))
        {
            var (entry, load) = component.MaxBy(part => part.Load.Samples.Sum(AbsorbedSize));
            var samples = component.SelectMany(part => part.Load.Samples).ToList();
            var whole = parts.Where(part => part.Load.Pair == load.Pair).Sum(part => part.Load.Samples.Sum(Size));
            var absorbed = samples.Sum(AbsorbedSize);
            var isAllAbsorbed = absorbed > 1e-9 * whole && absorbed >= (1 - 1e-6) * samples.Sum(Size);
            var isInPlane = load.Pair == Field.U && absorbed > LeastShare * whole;
            if (isAllAbsorbed || (isInPlane && RestraintOfStrain(load.Key, samples, domain.Bounds) > LeastRestraint))
            {
                var worst = load.Samples.OrderByDescending(AbsorbedSize).First();
                return new Finding(entry, Message(load.Name, worst, isAllAbsorbed));
            }
        }

        return null;
    }

    private static double Size(LoadSample sample) => sample.Length * sample.Intensity.Length;

    private static double AbsorbedSize(LoadSample sample) => sample.Length * sample.Absorbed.Length;

    private static string Message(string load, LoadSample sample, bool isAllAbsorbed)
    {
        var effect = isAllAbsorbed ? "none of it enters the plate" : "that part of it does not enter the plate";
        var advice = sample is { Pair: Field.U, IsClamped: true }
            ? "A clamped edge is held in u and v too. To load it in the plane, write 'fix: [w, theta_x, theta_y]' instead."
            : "Free those components there, or prescribe a 'move' in place of the load.";
        return $"{load} acts on components that a support holds, as at {sample.At}, so {effect}. {advice}";
    }

    /// <summary>
    /// How far the supports under a load keep the plate from straining evenly. Of each unit strain's displacements in the held
    /// directions, a rigid motion cancels as much as it can. This is the largest work of the absorbed load on the rest, over that
    /// load times half the plate's size.
    /// </summary>
    private static double RestraintOfStrain(string component, List<LoadSample> samples, Box bounds)
    {
        var halfSize = Math.Max(bounds.Width, bounds.Height) / 2;
        var holds = samples
            .Where(sample => sample.Absorbed.Length > 1e-9 * sample.Intensity.Length)
            .SelectMany(sample => sample.Held.Select(direction => (Sample: sample, Direction: direction)))
            .ToList();
        double[] AlongHolds(Func<Point, Point> motion) =>
            [.. holds.Select(hold => hold.Direction.Dot(motion((hold.Sample.At - bounds.Center) / halfSize)))];

        var rigid = new OrthonormalBasis(weights: [.. holds.Select(hold => hold.Sample.Length)]);
        var leastNorm = 1e-6 * Math.Sqrt(holds.Sum(hold => hold.Sample.Length));
        foreach (var motion in RigidMotions)
        {
            rigid.TryAdd(AlongHolds(motion), leastNorm);
        }

        double[] load = [.. holds.Select(hold => hold.Direction.Dot(hold.Sample.Intensity))];
        var strains = UniformStrains.TryGetValue(component, out var own) ? [own] : UniformStrains.Values.ToArray();
        var work = strains.Max(strain => Math.Abs(rigid.Dot(load, rigid.Residual(AlongHolds(strain)))));
        return work / samples.Sum(AbsorbedSize);
    }

    /// <param name="Entry">The index of the entry of the section that the warning is about.</param>
    private sealed record Finding(int Entry, string Warning);
}
