using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>
/// A run of plies, bottom first. Their number is a setting of its own, so that too many are refused before
/// they are listed, and even if the angles are swept.
/// </summary>
internal sealed record PlyStack(Setting<int> Count, Setting<LayupPly[]> Plies)
{
    public const int MostPlies = 10_000;

    /// <summary>The plies that it is sure to have: none, if their number is swept.</summary>
    public int KnownCount => Count.IsFixed ? Count.Value : 0;

    public static PlyStack Of(int count, Setting<LayupPly[]> plies) => new(Setting.Number(count).Select(_ => count), plies);

    public static int RequireWithinLimit(double count, Origin origin) => count <= MostPlies
        ? (int)count
        : throw origin.Fault($"this makes {count:G9} plies or more, and the limit is {MostPlies}. Use fewer, thicker plies.");

    public static PlyStack Joined(IReadOnlyList<PlyStack> parts, Origin origin)
    {
        if (parts is [var only])
        {
            return only;
        }

        var counts = Setting.All(parts.Select(part => part.Count));
        var total = counts.Select(each => RequireWithinLimit(each.Sum(count => (double)count), origin));
        return new PlyStack(total, Setting.Joined(parts.Select(part => part.Plies)));
    }

    public PlyStack Repeated(Setting<double> repeats, Origin origin)
    {
        var times = repeats.Select(value =>
        {
            RequireWithinLimit(value, origin);
            return ValueReaders.Whole(value, 0, MostPlies, origin, "the number of repeats");
        });
        var count = Setting.Of("", [Count, times], values =>
            RequireWithinLimit((double)Count.At(values) * times.At(values), origin));
        var plies = Setting.Of("repeat", [Plies, times], values =>
            Enumerable.Repeat(Plies.At(values), times.At(values)).SelectMany(run => run).ToArray());
        return new PlyStack(count, plies);
    }

    public PlyStack Mirrored(bool isNegated, Origin origin)
    {
        var count = Count.Select(half => RequireWithinLimit(2.0 * half, origin));
        var plies = Setting.Of<LayupPly[]>(isNegated ? "as" : "s", [Plies], values =>
        {
            var half = Plies.At(values);
            return [.. half, .. Enumerable.Reverse(half).Select(ply => isNegated ? ply.Negated() : ply)];
        });
        return new PlyStack(count, plies);
    }

    /// <summary>The plies of a whole laminate.</summary>
    public Setting<LayupPly[]> Complete(Origin origin)
    {
        var count = Count.Select(plies =>
            plies > 0 ? plies : throw origin.Fault("the layup has no plies. Repeat something at least once."));
        return new Setting<LayupPly[]>(Plies.Drivers, CountedPlies, Plies.Describe);

        // Evaluating the count first refuses too many plies, or none, before they are listed.
        LayupPly[] CountedPlies(Bindings values)
        {
            count.At(values);
            return Plies.At(values);
        }
    }
}
