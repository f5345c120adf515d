using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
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

    /// <param name="entries">The loads of each entry of the section.</param>
    public static void Give(
        Setting<Domain> domain,
        Setting<Support[]> supports,
        IReadOnlyList<(Origin Origin, Setting<Load[]> Loads)> entries,
        Scope scope)
    {
        var loads = Setting.All(entries.Select(entry => entry.Loads));
        var doubt = Setting.Of("", [domain, supports, loads], values =>
            MayBeHeld([.. loads.At(values).SelectMany(entry => entry)], supports.At(values))
                ? Describe(domain.At(values), supports.At(values), loads.At(values))
                : null);
        if (scope.Survey(doubt, Scope.FewSamples).FirstOrDefault(found => found is not null) is var (entry, warning))
        {
            scope.Warn(entries[entry].Origin, warning);
        }
    }

    private static Field PairOf(Component component) => ComponentDirection.Of(component, default).First;

    /// <summary>This spares most studies the tracing of their boundary.</summary>
    private static bool MayBeHeld(Load[] loads, Support[] supports)
    {
        var held = supports.SelectMany(support => support.Components).Select(PairOf).ToHashSet();
        return loads.OfType<Force>().Any(force => held.Contains(PairOf(force.Component)))
            || (loads.OfType<EdgeResultants>().Any() && held.Contains(Field.U));
    }

    private static (int Entry, string Warning)? Describe(Domain domain, Support[] supports, Load[][] entries)
    {
        var sampler = new LoadSites(domain, supports);
        List<(int Entry, SampledLoad Load)> parts;
        try
        {
            parts = [.. entries.SelectMany((loads, entry) => loads.SelectMany(sampler.Of).Select(load => (entry, load)))
                .Where(part => part.load.Sites.Count > 0)];
        }
        catch (StudyException)
        {
            // A formula may be singular at one place that the solver never asks for.
            return null;
        }

        // Loads in the plane are written in balanced pairs, often as two entries, and a support may stand in for one of them.
        foreach (var component in parts.GroupBy(part => (part.Load.Key, part.Load.Pair == Field.U ? 0 : part.Entry)))
        {
            var (entry, load) = component.MaxBy(part => part.Load.Sites.Sum(AbsorbedSize));
            var sites = component.SelectMany(part => part.Load.Sites).ToList();
            var whole = parts.Where(part => part.Load.Pair == load.Pair).Sum(part => part.Load.Sites.Sum(Size));
            var absorbed = sites.Sum(AbsorbedSize);
            var isAllAbsorbed = absorbed > 1e-9 * whole && absorbed >= (1 - 1e-6) * sites.Sum(Size);
            var isInPlane = load.Pair == Field.U && absorbed > LeastShare * whole;
            if (isAllAbsorbed || (isInPlane && RestraintOfStrain(load.Key, sites, domain.Bounds) > LeastRestraint))
            {
                return (entry, Message(load.Name, load.Sites.OrderByDescending(AbsorbedSize).First(), isAllAbsorbed));
            }
        }

        return null;
    }

    private static double Size(LoadSite site) => site.Length * site.Intensity.Length;

    private static double AbsorbedSize(LoadSite site) => site.Length * site.Absorbed.Length;

    private static string Message(string load, LoadSite site, bool isAllAbsorbed) =>
        $"{load} acts on components that a support holds, as at {site.At}, so "
        + (isAllAbsorbed ? "none of it enters the plate. " : "that part of it does not enter the plate. ")
        + (site is { Pair: Field.U, IsClamped: true }
            ? "A clamped edge is held in u and v too. To load it in the plane, write 'fix: [w, theta_x, theta_y]' instead."
            : "Free those components there, or prescribe a 'move' in place of the load.");

    /// <summary>
    /// How far the supports under a load keep the plate from straining evenly. Of each unit strain's displacements in the held
    /// directions, a rigid motion cancels as much as it can. This is the largest work of the absorbed load on the rest, over that
    /// load times half the plate's size.
    /// </summary>
    private static double RestraintOfStrain(string component, List<LoadSite> sites, Box bounds)
    {
        var halfSize = Math.Max(bounds.Width, bounds.Height) / 2;
        var holds = sites.Where(site => site.Absorbed.Length > 1e-9 * site.Intensity.Length)
            .SelectMany(site => site.Held.Select(direction => (Site: site, Direction: direction))).ToList();
        double[] Sampled(Func<Point, Point> motion) =>
            [.. holds.Select(hold => hold.Direction.Dot(motion((hold.Site.At - bounds.Center) / halfSize)))];
        double Dot(double[] a, double[] b) => holds.Select((hold, index) => hold.Site.Length * a[index] * b[index]).Sum();

        // Gram–Schmidt over the rigid motions that the supports stop.
        var basis = new List<double[]>();
        double[] Rest(double[] motion) => basis.Aggregate(motion, (rest, unit) =>
        {
            var share = Dot(rest, unit) / Dot(unit, unit);
            return [.. rest.Zip(unit, (a, b) => a - share * b)];
        });
        var heldLength = holds.Sum(hold => hold.Site.Length);
        foreach (var motion in RigidMotions)
        {
            var rest = Rest(Sampled(motion));
            if (Dot(rest, rest) > 1e-12 * heldLength)
            {
                basis.Add(rest);
            }
        }

        double[] load = [.. holds.Select(hold => hold.Direction.Dot(hold.Site.Intensity))];
        var strains = UniformStrains.TryGetValue(component, out var own) ? [own] : UniformStrains.Values.ToArray();
        return strains.Max(strain => Math.Abs(Dot(load, Rest(Sampled(strain))))) / sites.Sum(AbsorbedSize);
    }
}
