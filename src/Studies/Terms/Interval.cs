namespace PlateSweep.Studies.Terms;

/// <summary>
/// The numbers between two bounds, which may be infinite. Results are not rounded outward, since what is lost by round-off is far
/// narrower than any cell.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    public static readonly Interval Whole = new(double.NegativeInfinity, double.PositiveInfinity);

    public double Low { get; } = double.IsNaN(Low) ? double.NegativeInfinity : Low;

    public double High { get; } = double.IsNaN(High) ? double.PositiveInfinity : High;

    public double Width => High - Low;

    public double Middle => (Low + High) / 2;

    /// <summary>The largest absolute value.</summary>
    public double Magnitude => Math.Max(-Low, High);

    public static implicit operator Interval(double value) => new(value, value);

    public static Interval operator +(Interval a, Interval b) => new(a.Low + b.Low, a.High + b.High);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    public static Interval operator -(Interval a, Interval b) => a + -b;

    public static Interval operator *(Interval a, Interval b) =>
        Between(Times(a.Low, b.Low), Times(a.Low, b.High)).Hull(Between(Times(a.High, b.Low), Times(a.High, b.High)));

    public static Interval Between(double a, double b) => new(Math.Min(a, b), Math.Max(a, b));

    /// <summary>Whether there are numbers on both sides of a value.</summary>
    public bool Straddles(double value) => Low < value && value < High;

    public Interval Hull(Interval other) => new(Math.Min(Low, other.Low), Math.Max(High, other.High));

    /// <summary>Each number moved to the nearest one of another interval. Where the two overlap, it is what they share.</summary>
    public Interval Clamped(Interval to) =>
        new(Math.Min(Math.Max(Low, to.Low), to.High), Math.Max(Math.Min(High, to.High), to.Low));

    /// <summary>The values of a function that only rises or only falls.</summary>
    public Interval Through(Func<double, double> monotone) => Between(monotone(Low), monotone(High));

    public Interval Abs() => new(Math.Max(0, Math.Max(Low, -High)), Magnitude);

    public Interval Reciprocal()
    {
        if (Low >= 0)
        {
            return new Interval(1 / Math.Abs(High), 1 / Math.Abs(Low));
        }

        return High <= 0 ? -(-this).Reciprocal() : Whole;
    }

    /// <summary>For an exponent that is not whole, negative numbers count as zero.</summary>
    public Interval Power(double exponent)
    {
        if (exponent < 0)
        {
            return Power(-exponent).Reciprocal();
        }

        var bases = double.IsEvenInteger(exponent) ? Abs() : this;
        return Between(Term.Raised(bases.Low, exponent), Term.Raised(bases.High, exponent));
    }

    public Interval Sin()
    {
        if (!(Width < Math.Tau))
        {
            return new Interval(-1, 1);
        }

        var ends = Through(Math.Sin);
        return new Interval(HasPhase(-Math.PI / 2) ? -1 : ends.Low, HasPhase(Math.PI / 2) ? 1 : ends.High);
    }

    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    private bool HasPhase(double phase) => phase + Math.Tau * Math.Ceiling((Low - phase) / Math.Tau) <= High;
}
