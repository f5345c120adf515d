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
        _pieces = criterion switch
        {
            FailureCriterion.MaxStress => MaxStress(strengths),
            FailureCriterion.TsaiHill => TsaiHill(strengths),
            FailureCriterion.TsaiWu => TsaiWu(strengths),
            _ => Hashin(strengths),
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
            if (reserve < least * (1 - Tie))
            {
                least = reserve;
                piece = index;
            }
        }

        return least;
    }

    public FailureMode Mode(in PlyState fixedState, in PlyState scaled)
    {
        double reserve = Reserve(fixedState, scaled, out int piece);
        if (_pieces[piece].Mode is { } mode)
        {
            return mode;
        }

        // Each stress as a share of its strength, in the order of the modes.
        double along = fixedState.Stress1 + reserve * scaled.Stress1;
        double across = fixedState.Stress2 + reserve * scaled.Stress2;
        double shear = fixedState.Stress12 + reserve * scaled.Stress12;
        double[] shares =
        [
            along / _strengths.Xt,
            -along / _strengths.Xc,
            across / _strengths.Yt,
            -across / _strengths.Yc,
            Math.Abs(shear) / _strengths.S,
        ];
        return (FailureMode)Array.IndexOf(shares, shares.Max());
    }

    private static Quadric[] MaxStress(Strengths strengths)
    {
        var (xt, xc, yt, yc, s) = strengths;
        return
        [
            new() { F1 = 1 / xt },
            new() { F1 = -1 / xc },
            new() { F2 = 1 / yt },
            new() { F2 = -1 / yc },
            new() { F66 = 1 / (s * s) },
        ];
    }

    private static Quadric[] TsaiHill(Strengths strengths)
    {
        var (xt, xc, yt, yc, s) = strengths;
        Quadric Quadrant(double x, double y) => new()
        {
            F11 = 1 / (x * x),
            F22 = 1 / (y * y),
            F12 = -1 / (x * x),
            F66 = 1 / (s * s),
            Sign1 = Math.Sign(x),
            Sign2 = Math.Sign(y),
        };

        return [Quadrant(xt, yt), Quadrant(xt, -yc), Quadrant(-xc, yt), Quadrant(-xc, -yc)];
    }

    private static Quadric[] TsaiWu(Strengths strengths)
    {
        var (xt, xc, yt, yc, s) = strengths;
        var ellipsoid = new Quadric
        {
            F11 = 1 / (xt * xc),
            F22 = 1 / (yt * yc),
            F12 = -1 / Math.Sqrt(xt * xc * yt * yc),
            F66 = 1 / (s * s),
            F1 = 1 / xt - 1 / xc,
            F2 = 1 / yt - 1 / yc,
        };
        return [ellipsoid];
    }

    private static Quadric[] Hashin(Strengths strengths)
    {
        var (xt, xc, yt, yc, s) = strengths;
        double f66 = 1 / (s * s);
        double f2 = (yc * yc * f66 / 4 - 1) / yc;
        return
        [
            new() { Mode = FailureMode.MatrixTension, Sign2 = 1, F22 = 1 / (yt * yt), F66 = f66 },
            new() { Mode = FailureMode.MatrixCompression, Sign2 = -1, F22 = f66 / 4, F66 = f66, F2 = f2 },
            new() { Mode = FailureMode.FibreTension, Sign1 = 1, F11 = 1 / (xt * xt), F66 = f66 },
            new() { Mode = FailureMode.FibreCompression, F1 = -1 / xc },
        ];
    }

    /// <summary>
    /// F11 σ1² + F22 σ2² + F12 σ1 σ2 + F66 τ² + F1 σ1 + F2 σ2 = 1, where σ1 and σ2 have the given signs (0 for any).
    /// </summary>
    private readonly record struct Quadric(
        double F11, double F22, double F12, double F66, double F1, double F2, int Sign1, int Sign2, FailureMode? Mode)
    {
        /// <summary>Where p + R q leaves the quadric: the rising root of a R² + b R + c = 0.</summary>
        public double Reserve(in PlyState p, in PlyState q)
        {
            double a = Product(q, q);
            double b = 2 * Product(p, q) + F1 * q.Stress1 + F2 * q.Stress2;
            double c = Product(p, p) + F1 * p.Stress1 + F2 * p.Stress2 - 1;
            if (c >= 0 && Holds(p.Stress1, p.Stress2))
            {
                return 0;
            }

            double root = Math.Sqrt(b * b - 4 * a * c);
            double reserve = b > 0 ? -2 * c / (b + root) : (root - b) / (2 * a);
            return reserve > 0 && Holds(p.Stress1 + reserve * q.Stress1, p.Stress2 + reserve * q.Stress2)
                ? reserve
                : double.PositiveInfinity;
        }

        private bool Holds(double along, double across) => Sign1 * along >= 0 && Sign2 * across >= 0;

        private double Product(in PlyState p, in PlyState q) =>
            F11 * p.Stress1 * q.Stress1
            + F22 * p.Stress2 * q.Stress2
            + F12 * (p.Stress1 * q.Stress2 + p.Stress2 * q.Stress1) / 2
            + F66 * p.Stress12 * q.Stress12;
    }
}
