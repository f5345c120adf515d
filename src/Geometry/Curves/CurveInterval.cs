namespace PlateSweep.Geometry.Curves;

/// <summary>The part between two parameters of one curve in a list. On a whole ellipse it may pass the curve's start.</summary>
/// <param name="Source">The curve's place in the list.</param>
internal readonly record struct CurveInterval(int Source, double From, double To)
{
    public bool IsForward => To > From;

    public CurveInterval Reversed => new(Source, To, From);

    public double At(double share) => share == 1 ? To : From + share * (To - From);

    public CurveInterval Part(double from, double to) => new(Source, At(from), At(to));

    public Curve Of(Curve source) => From == 0 && To == 1 ? source : source.Part(From, To);

    /// <summary>This interval and the next as one, if the next carries on along the same curve.</summary>
    public CurveInterval? Joined(CurveInterval next, Curve source)
    {
        var gap = To - next.From;
        var turns = source is Arc && source.Start == source.End ? Math.Round(gap) : 0;
        return next.Source == Source && Math.Abs(gap - turns) < 1e-12 ? this with { To = next.To + turns } : null;
    }
}
