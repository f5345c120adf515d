using PlateSweep.Geometry;

namespace PlateSweep.Plates.Laminates;

/// <summary>
/// The means of cos 2θ, cos 4θ, sin 2θ and sin 4θ through the thickness h, with the weights 1/h for A, 4z/h² for B and 12z²/h³
/// for D. Each lies between −1 and 1. They decide the stiffness only if all plies are of one material.
/// </summary>
public sealed record LaminationParameters(IReadOnlyList<double> A, IReadOnlyList<double> B, IReadOnlyList<double> D)
{
    public static LaminationParameters Of(Laminate laminate, Point point)
    {
        double[] angles = [.. laminate.Plies.Select(ply => ply.Angle.At(point))];

        // With ζ = 2z/h, the weight of a ply is half the step of ζ, ζ² or ζ³ across it.
        double[] Means(int power)
        {
            double Primitive(int face) => Math.Pow(2 * laminate.Heights[face] / laminate.Thickness, power) / 2;
            double Mean(Func<double, double> harmonic, int multiple) =>
                angles.Select((degrees, ply) => harmonic(multiple * degrees / 180) * (Primitive(ply + 1) - Primitive(ply))).Sum();
            return [Mean(double.CosPi, 2), Mean(double.CosPi, 4), Mean(double.SinPi, 2), Mean(double.SinPi, 4)];
        }

        return new LaminationParameters(Means(1), Means(2), Means(3));
    }
}
