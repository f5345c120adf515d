using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>How well the solver's quadrature integrates a term over a cell or a side in which it has no switch.</summary>
/// <param name="Total">The integral of its absolute value.</param>
/// <param name="Error">An estimate of the error in its integral and its first moments.</param>
internal readonly record struct Survey(double Total, double Error)
{
    /// <summary>The degree of the solver's rule at order 3.</summary>
    private const int UsualDegree = 8;

    private const int ReferenceDegree = 18;

    /// <summary>Lower orders are held to an error that is larger by one over this, as their other errors are.</summary>
    private const double LowOrderWeight = 0.05;

    /// <summary>A smooth term may pass its samples by this share of their range, since they miss the cell's corners.</summary>
    private const double Overshoot = 0.25;

    /// <summary>The search reaches a peak in far fewer steps. More are only taken where intervals are too wide.</summary>
    private const int MostSearchSteps = 200;

    /// <summary>The error as a share of the total.</summary>
    public double Share => Error == 0 ? 0 : Error / Total;

    public static Survey operator +(Survey a, Survey b) => new(a.Total + b.Total, a.Error + b.Error);

    public static Survey OfCell(Term term, IReadOnlyList<Curve> outline, int order)
    {
        var whole = CellPortion.Whole(outline);
        var branch = term.Within(whole.Bounds);
        return branch.Constant is { } value
            ? new Survey(Math.Abs(value) * Loops.Area(outline), 0)
            : Of(branch, whole, order, degree => Samples(AreaRule.Over(outline, degree)));

        static (Point, double)[] Samples(AreaRule rule) => [.. rule.Points.Zip(rule.Weights)];
    }

    /// <summary>The solver's rule along a side is fine enough at any order.</summary>
    public static Survey OfSide(Term term, Curve side)
    {
        return Of(term, new Stretch(side, 0, 1), MeshFit.UsualOrder, degree => Samples(LineRule.Gauss(degree / 2 + 1)));

        (Point, double)[] Samples(LineRule rule) =>
            [.. rule.Points.ToArray().Select((t, i) => (side.At(t), rule.Weights[i] * side.Derivative(t).Length))];
    }

    private static Survey Of(Term term, IPortion whole, int order, Func<int, (Point At, double Weight)[]> ruleOfDegree)
    {
        var rule = ruleOfDegree(ReferenceDegree);
        var branch = term.Around(rule.MaxBy(sample => sample.Weight).At);
        var reference = Sums.Of(branch, rule, whole.Bounds);
        double ErrorAt(int degree) => Sums.Of(branch, ruleOfDegree(degree), whole.Bounds).DistanceTo(reference);

        var error = Math.Max(ErrorAt(UsualDegree), order < MeshFit.UsualOrder ? LowOrderWeight * ErrorAt(2 * order + 2) : 0);
        var hidden = HiddenHeight(branch, whole, reference.Range) * rule.Sum(sample => sample.Weight);
        return new Survey(reference.Absolute, error + hidden);
    }

    /// <summary>
    /// How far a term passes beyond the range of its samples, or zero. The portion with the widest enclosure is divided first,
    /// until a point is found that bears it out.
    /// </summary>
    private static double HiddenHeight(Term term, IPortion whole, Interval sampled)
    {
        var slack = Overshoot * sampled.Width + 1e-9 * sampled.Magnitude;
        double Excess(Interval values) => Math.Max(values.High - sampled.High, sampled.Low - values.Low);

        // Among equals the latest comes first, so the search goes down into a ridge and not along it.
        var waiting = new PriorityQueue<IPortion, (double MinusExcess, int MinusStep)>();
        Consider(whole, 0);
        for (var step = 1; step <= MostSearchSteps && waiting.TryDequeue(out var portion, out var priority); step++)
        {
            if (portion.Middle is { } point && Excess(term.At(point)) is var found && found > slack && double.IsFinite(found))
            {
                return double.IsFinite(priority.MinusExcess) ? -priority.MinusExcess : found;
            }

            foreach (var part in portion.Parts())
            {
                Consider(part, step);
            }
        }

        return 0;

        void Consider(IPortion portion, int step)
        {
            if (Excess(Enclosure.Of(term, portion.Bounds).Value) is var excess && excess > slack)
            {
                waiting.Enqueue(portion, (-excess, -step));
            }
        }
    }

    /// <summary>What a rule finds of a term. Without the moments, a step through the middle of a cell would pass.</summary>
    private readonly record struct Sums(double Integral, Point Moment, double Absolute, Interval Range)
    {
        public static Sums Of(Term term, (Point At, double Weight)[] rule, Box bounds)
        {
            Sums? sums = null;
            foreach (var (at, weight) in rule)
            {
                var value = term.At(at);
                if (double.IsFinite(value))
                {
                    var (integral, moment, absolute, range) = sums ?? new Sums(0, default, 0, value);
                    var part = weight * value;
                    var arm = (at - bounds.Center) / bounds.Diagonal;
                    sums = new Sums(integral + part, moment + part * arm, absolute + Math.Abs(part), range.Hull(value));
                }
            }

            return sums ?? default;
        }

        public double DistanceTo(Sums other) => Math.Abs(Integral - other.Integral) + Moment.DistanceTo(other.Moment);
    }
}
