using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Failure;

/// <summary>
/// The stresses at which a material fails by one criterion, as quadrics that each hold for some signs of the stresses.
/// </summary>
internal sealed class Envelope
{
    /// <summary>Factors that differ by less than this share are equal.</summary>
    public const double Tie = 1e-10;

    private readonly Strengths _strengths;
    private readonly Quadric[] _pieces;

    public Envelope(FailureCriterion criterion, Strengths strengths)
    {
        _strengths = strengths;
        var (xt, xc, yt, yc, s) = strengths;
        double shear = 1 / (s * s);
        Quadric Hill(double x, double y) =>
            new(1 / (x * x), 1 / (y * y), -1 / (x * x), shear) { Sign1 = Math.Sign(x), Sign2 = Math.Sign(y) };
        _pieces = criterion switch
        {
            FailureCriterion.MaxStress =>
                [new() { F1 = 1 / xt }, new() { F1 = -1 / xc }, new() { F2 = 1 / yt }, new() { F2 = -1 / yc },
                    new() { F66 = shear }],
            FailureCriterion.TsaiHill => [Hill(xt, yt), Hill(xt, -yc), Hill(-xc, yt), Hill(-xc, -yc)],
            FailureCriterion.TsaiWu =>
                [new(1 / (xt * xc), 1 / (yt * yc), -1 / Math.Sqrt(xt * xc * yt
                    * yc), shear) { F1 = 1 / xt - 1 / xc, F2 = 1 / yt - 1 / yc }],
            _ =>
            [
                new(0, 1 / (yt * yt), 0, shear) { Sign2 = 1, Mode = FailureMode.MatrixTension },
                new(0, shear / 4, 0,
                    shear) { F2 = (yc * yc * shear / 4 - 1) / yc, Sign2 = -1, Mode = FailureMode.MatrixCompression },
                new(1 / (xt * xt), 0, 0, shear) { Sign1 = 1, Mode = FailureMode.FibreTension },
                new() { F1 = -1 / xc, Mode = FailureMode.FibreCompression },
            ],
        };
    }

    /// <summary>The smallest R ≥ 0 at which the stresses fixed + R scaled fail, or infinity.</summary>
    public double Reserve(in PlyState fixedState, in PlyState scaled, out int piece)
    {
        double least = double.PositiveInfinity;
        piece = 0;
        for (int index = 0; index < _pieces.Length; index++)
        {
            double reserve = _pieces[index].Reserve(fixedState, scaled);
            (least, piece) = reserve < least * (1 - Tie) ? (reserve, index) : (least, piece);
        }

        return least;
    }

    public FailureMode Mode(in PlyState fixedState, in PlyState scaled)
    {
        double reserve = Reserve(fixedState, scaled, out int piece);
        double along = fixedState.Stress1 + reserve * scaled.Stress1, across = fixedState.Stress2 + reserve * scaled.Stress2;
        double[] shares =
        [
            along / _strengths.Xt, -along / _strengths.Xc, across / _strengths.Yt, -across / _strengths.Yc,
            Math.Abs(fixedState.Stress12 + reserve * scaled.Stress12) / _strengths.S,
        ];
        return _pieces[piece].Mode ?? (FailureMode)Array.IndexOf(shares, shares.Max());
    }

    /// <summary>
    /// F11 σ1² + F22 σ2² + F12 σ1 σ2 + F66 τ² + F1 σ1 + F2 σ2 = 1, where σ1 and σ2 have the given signs (0 for any).
    /// </summary>
    private readonly record struct Quadric(double F11, double F22, double F12, double F66)
    {
        public double F1 { get; init; }

        public double F2 { get; init; }

        public int Sign1 { get; init; }

        public int Sign2 { get; init; }

        public FailureMode? Mode { get; init; }

        /// <summary>Where p + R q leaves the quadric: the rising root of a R² + b R + c = 0.</summary>
        public double Reserve(in PlyState p, in PlyState q)
        {
            double a = Product(q, q), b = 2 * Product(p, q) + F1 * q.Stress1 + F2 * q.Stress2;
            double c = Product(p, p) + F1 * p.Stress1 + F2 * p.Stress2 - 1, root = Math.Sqrt(b * b - 4 * a * c);
            if (c >= 0 && Holds(p.Stress1, p.Stress2))
            {
                return 0;
            }

            double reserve = b > 0 ? -2 * c / (b + root) : (root - b) / (2 * a);
            return reserve > 0 && Holds(p.Stress1 + reserve * q.Stress1, p.Stress2 + reserve * q.Stress2)
                ? reserve
                : double.PositiveInfinity;
        }

        private bool Holds(double along, double across) => Sign1 * along >= 0 && Sign2 * across >= 0;

        private double Product(in PlyState p, in PlyState q) => F11 * p.Stress1 * q.Stress1 + F22 * p.Stress2 * q.Stress2
            + F12 * (p.Stress1 * q.Stress2 + p.Stress2 * q.Stress1) / 2 + F66 * p.Stress12 * q.Stress12;
    }
}
