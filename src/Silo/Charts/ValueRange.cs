namespace PlateSweep.Silo.Charts;

internal readonly record struct ValueRange(double Least, double Greatest)
{
    /// <summary>Values that differ by less than this share are equal but for round-off, which is not worth showing.</summary>
    private const double RoundOff = 1e-7;

    public double Span => Greatest - Least;

    /// <summary>The largest absolute value.</summary>
    public double Size => Math.Max(-Least, Greatest);

    public bool IsUniform => Span <= RoundOff * Size;

    /// <summary>The range itself, or one around it if it is uniform, so that it can be an axis or a colour bar.</summary>
    public ValueRange Widened()
    {
        if (!IsUniform)
        {
            return this;
        }

        var margin = Size == 0 ? 1 : 0.1 * Size;
        return new ValueRange(Least - margin, Greatest + margin);
    }

    /// <summary>Adds a share of the span at each end.</summary>
    public ValueRange WithMargin(double share) => new(Least - share * Span, Greatest + share * Span);
}
