using PlateSweep.Geometry;

namespace PlateSweep.Studies.Terms;

/// <summary>Intervals that hold all values and slopes of a term over a box. Across a jump the slopes have no bound.</summary>
/// <param name="AtCenter">The value at the box's centre.</param>
internal readonly record struct Enclosure(Interval Value, Interval SlopeX, Interval SlopeY, double AtCenter)
{
    /// <summary>The middle of the gradients.</summary>
    public Point Gradient => new(SlopeX.Middle, SlopeY.Middle);

    public static Enclosure Of(Term term, Box box) => term.Operation switch
    {
        Operation.Constant => new Enclosure(term.Offset, 0, 0, term.Offset),
        Operation.X => new Enclosure(new Interval(box.Min.X, box.Max.X), 1, 0, box.Center.X),
        Operation.Y => new Enclosure(new Interval(box.Min.Y, box.Max.Y), 0, 1, box.Center.Y),
        Operation.If => OfChoice(Of(term.Arguments[0], box), term.Arguments[1], term.Arguments[2], box),
        _ => Chained(term, box).Narrowed(box),
    };

    public Interval SlopeAlong(Point direction) => direction.X * SlopeX + direction.Y * SlopeY;

    private static Enclosure OfChoice(Enclosure level, Term then, Term otherwise, Box box)
    {
        if (level.Value.Low > 0 || level.Value.High <= 0)
        {
            return Of(level.Value.Low > 0 ? then : otherwise, box);
        }

        var (first, second) = (Of(then, box), Of(otherwise, box));
        var atCenter = level.AtCenter > 0 ? first.AtCenter : second.AtCenter;
        return new Enclosure(first.Value.Hull(second.Value), Interval.Whole, Interval.Whole, atCenter);
    }

    /// <summary>∇f(a, b) = ∂f/∂a ∇a + ∂f/∂b ∇b.</summary>
    private static Enclosure Chained(Term term, Box box)
    {
        var a = Of(term.Arguments[0], box);
        var b = term.Arguments.Count > 1 ? Of(term.Arguments[1], box) : default;
        var (value, byA, byB) = Partials(term, a.Value, b.Value);
        var slopeX = byA * a.SlopeX + byB * b.SlopeX;
        var slopeY = byA * a.SlopeY + byB * b.SlopeY;
        return new Enclosure(value, slopeX, slopeY, term.Apply(a.AtCenter, b.AtCenter));
    }

    /// <summary>f(a, b), ∂f/∂a and ∂f/∂b.</summary>
    private static (Interval, Interval, Interval) Partials(Term term, Interval a, Interval b) => term.Operation switch
    {
        Operation.Affine => (term.Factor * a + term.Offset, term.Factor, 0),
        Operation.Sum => (a + b, 1, 1),
        Operation.Product => (a * b, b, a),
        Operation.Power when b.Width == 0 => (a.Power(b.Low), OrFlat(b * a.Power(b.Low - 1), a.Low < 0 && b.Low % 1 != 0), 0),
        Operation.Power when a.Low >= 0 && (b * Log(a)).Through(Math.Exp) is var power =>
            (power, power * b * a.Reciprocal(), power * Log(a)),
        Operation.Exp when a.Through(Math.Exp) is var exponential => (exponential, exponential, 0),
        Operation.Log => (Log(a), a.Reciprocal(), 0),
        Operation.Sin => (a.Sin(), (a + Math.PI / 2).Sin(), 0),
        Operation.Asin => (Rising(term, a), OrFlat((1 - a.Power(2)).Power(-0.5), a.Magnitude > 1), 0),
        Operation.Atan => (Rising(term, a), (1 + a.Power(2)).Reciprocal(), 0),
        Operation.Reciprocal or Operation.SmoothReciprocal => (a.Reciprocal(), a.Straddles(0) ? Interval.Whole : -a.Power(-2), 0),
        Operation.Atan2 or Operation.SmoothAtan2 => OfAtan2(a, b),
        Operation.Abs => (a.Abs(), new Interval(a.Low >= 0 ? 1 : -1, a.Low < 0 && a.High <= 0 ? -1 : 1), 0),
        Operation.Max when a.Low >= b.High => (a, 1, 0),
        Operation.Max when b.Low >= a.High => (b, 0, 1),
        Operation.Max => (new Interval(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)), new Interval(0, 1), new Interval(0, 1)),
        Operation.Floor when Rising(term, a) is var steps => (steps, steps.Width == 0 ? 0 : Interval.Whole, 0),
        _ => (Interval.Whole, Interval.Whole, Interval.Whole),
    };

    private static (Interval, Interval, Interval) OfAtan2(Interval y, Interval x)
    {
        if (y.Low <= 0 && y.High >= 0 && x.Low < 0)
        {
            return (new Interval(-Math.PI, Math.PI), Interval.Whole, Interval.Whole);
        }

        Interval AlongY(double abscissa) => y.Through(ordinate => Math.Atan2(ordinate, abscissa + 0.0));
        var scale = (x.Power(2) + y.Power(2)).Reciprocal();
        return (AlongY(x.Low).Hull(AlongY(x.High)), x * scale, -y * scale);
    }

    private static Interval Rising(Term term, Interval a) => new(term.Apply(a.Low, 0), term.Apply(a.High, 0));

    private static Interval Log(Interval a) => a.Through(value => Math.Log(Math.Max(value, 0)));

    private static Interval OrFlat(Interval slope, bool leavesDomain) => leavesDomain ? slope.Hull(0) : slope;

    /// <summary>By the mean value theorem, which is the closer bound where a term names x or y several times.</summary>
    private Enclosure Narrowed(Box box)
    {
        var reach = (SlopeX.Magnitude * box.Width + SlopeY.Magnitude * box.Height) / 2;
        return double.IsFinite(reach + AtCenter)
            ? this with { Value = new Interval(AtCenter - reach, AtCenter + reach).Clamped(Value) }
            : this;
    }
}
