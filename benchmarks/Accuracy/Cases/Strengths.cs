namespace PlateSweep.Benchmarks.Accuracy.Cases;

/// <summary>A ply's strengths, and its failure criteria. An exposure is one over the reserve factor of a stress.</summary>
internal sealed record Strengths(double Xt, double Xc, double Yt, double Yc, double S)
{
    public string Text => $"Xt: {Xt}, Xc: {Xc}, Yt: {Yt}, Yc: {Yc}, S: {S}";

    public double MaxStressExposure(double along, double across, double shear) =>
        new[] { along / Xt, -along / Xc, across / Yt, -across / Yc, Math.Abs(shear) / S }.Max();

    /// <summary>The root e of quadratic / e² + linear / e = 1, with F12 = −√(F11 F22) / 2.</summary>
    public double TsaiWuExposure(double along, double across, double shear)
    {
        var fibre = along / Math.Sqrt(Xt * Xc);
        var matrix = across / Math.Sqrt(Yt * Yc);
        var quadratic = fibre * fibre - fibre * matrix + matrix * matrix + shear * shear / (S * S);
        var linear = along * (1 / Xt - 1 / Xc) + across * (1 / Yt - 1 / Yc);
        return linear / 2 + Math.Sqrt(linear * linear / 4 + quadratic);
    }
}
