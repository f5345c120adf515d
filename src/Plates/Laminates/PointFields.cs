using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Analyses;

/// <summary>A solution at a point: displacements, rotations, and forces and moments per length. Tension is positive.</summary>
public sealed record PointFields(
    double U, double V, double W, double ThetaX, double ThetaY,
    double Nxx, double Nyy, double Nxy, double Mxx, double Myy, double Mxy, double Qx, double Qy)
{
    public SectionStrains Strains { get; init; }

    /// <summary>The rise in temperature.</summary>
    public double Temperature { get; init; }

    internal static PointFields Mean(PointFields[] samples)
    {
        double Mean(Func<PointFields, double> quantity)
        {
            double mean = 0;
            foreach (var sample in samples)
            {
                mean = double.MultiplyAddEstimate(1.0 / samples.Length, quantity(sample), mean);
            }

            return mean;
        }

        return new PointFields(
            Mean(at => at.U), Mean(at => at.V), Mean(at => at.W),
            Mean(at => at.ThetaX), Mean(at => at.ThetaY),
            Mean(at => at.Nxx), Mean(at => at.Nyy), Mean(at => at.Nxy),
            Mean(at => at.Mxx), Mean(at => at.Myy), Mean(at => at.Mxy),
            Mean(at => at.Qx), Mean(at => at.Qy))
        {
            Strains = new SectionStrains(
                Mean(at => at.Strains.Exx), Mean(at => at.Strains.Eyy), Mean(at => at.Strains.Gxy),
                Mean(at => at.Strains.Kxx), Mean(at => at.Strains.Kyy), Mean(at => at.Strains.Kxy),
                Mean(at => at.Strains.Gxz), Mean(at => at.Strains.Gyz)),
            Temperature = Mean(at => at.Temperature),
        };
    }
}

/// <summary>
/// The total strains of the mid-plane, its curvatures, and the transverse shears. Shears are engineering strains.
/// </summary>
public readonly record struct SectionStrains(
    double Exx, double Eyy, double Gxy, double Kxx, double Kyy, double Kxy, double Gxz, double Gyz)
{
    /// <summary>In the order of <see cref="Section"/>.</summary>
    internal double[] ToArray() => [Exx, Eyy, Gxy, Kxx, Kyy, Kxy, Gxz, Gyz];

    /// <summary>One point of a table of strains, whose columns are in the order of these.</summary>
    internal static SectionStrains OfRow(Matrix table, int row) => new(
        table[row, 0], table[row, 1], table[row, 2], table[row, 3], table[row, 4], table[row, 5], table[row, 6], table[row, 7]);
}
