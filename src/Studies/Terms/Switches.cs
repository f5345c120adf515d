using PlateSweep.Geometry;

namespace PlateSweep.Studies.Terms;

/// <summary>
/// Finds the switches of a term, and replaces them by their branches. A switch has a <i>level</i>: it changes branch where that
/// passes zero or, for a floor, a whole number.
/// </summary>
internal static class Switches
{
    public static Term Level(this Term choice) =>
        choice.Operation == Operation.Max ? choice.Arguments[0] - choice.Arguments[1] : choice.Arguments[0];

    /// <summary>What a switch is where its level has this value.</summary>
    public static Term Branch(this Term choice, double level) => (choice.Operation, choice.Arguments) switch
    {
        (Operation.Abs, [var a]) => level > 0 ? a : -a,
        (Operation.Max or Operation.If, [.., var then, var otherwise]) => level > 0 ? then : otherwise,
        (Operation.Reciprocal, [var a]) => Term.Of(Operation.SmoothReciprocal, a),

        // Turned by a right angle, so that the branch cut lies in the other half of the plane.
        (Operation.Atan2, [var y, var x]) => level >= 0
            ? Math.PI / 2 - Term.Of(Operation.SmoothAtan2, x, y)
            : Term.Of(Operation.SmoothAtan2, x, -y) - Math.PI / 2,
        _ => choice.Apply(level, 0),
    };

    /// <summary>The term without the switches that keep to one branch all over a box, and without all that those hide.</summary>
    public static Term Within(this Term term, Box box)
    {
        if (!term.HasSwitch)
        {
            return term;
        }

        var simpler = term.Map(argument => argument.Within(box));
        return simpler.IsSwitch ? OnlyBranch(simpler, box) ?? simpler : simpler;
    }

    /// <summary>A switch whose level is smooth. Conditions come before what they choose, which they may hide.</summary>
    public static Term? NextSwitch(this Term term)
    {
        if (!term.HasSwitch)
        {
            return null;
        }

        var inner = term.Operation == Operation.If ? term.Arguments.Take(1) : term.Arguments;
        return inner.FirstOrDefault(argument => argument.HasSwitch)?.NextSwitch() ?? term;
    }

    /// <summary>The next switch on which a jump depends. Null if the term has kinks at most.</summary>
    public static Term? NextJump(this Term term) => term.Operation > Operation.Max
        ? term.NextSwitch()
        : term.Arguments.Where(argument => argument.HasSwitch).Select(NextJump).FirstOrDefault(found => found is not null);

    /// <summary>The term with a branch wherever it has this switch.</summary>
    public static Term With(this Term term, Term choice, Term branch)
    {
        if (!term.HasSwitch || term.Size < choice.Size)
        {
            return term;
        }

        return term == choice ? branch : term.Map(argument => argument.With(choice, branch));
    }

    /// <summary>The smooth term that holds around a point.</summary>
    public static Term Around(this Term term, Point point)
    {
        if (!term.HasSwitch)
        {
            return term;
        }

        var smooth = term.Map(argument => argument.Around(point));
        return smooth.IsSwitch ? smooth.Branch(smooth.Level().At(point)) : smooth;
    }

    private static Term? OnlyBranch(Term choice, Box box)
    {
        if (choice.Operation == Operation.Atan2 && Enclosure.Of(choice.Arguments[1], box).Value.Low >= 0)
        {
            return Term.Of(Operation.SmoothAtan2, [.. choice.Arguments]);
        }

        var level = choice.Level();
        var range = Enclosure.Of(level, box).Value;
        if (choice.Operation == Operation.Floor)
        {
            return range.High <= Math.Floor(range.Low) + 1 ? choice.Branch(range.Middle) : null;
        }

        // A smooth level is zero on a line at most, but one with switches may be so over an area.
        var mayRestAtZero = choice.Operation == Operation.If && level.HasSwitch && range is { Low: 0, High: > 0 };
        return range.Straddles(0) || mayRestAtZero ? null : choice.Branch(range.Middle);
    }
}
