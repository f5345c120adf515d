using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;

namespace PlateSweep.Plates.Laminates;

/// <summary>
/// Strains and stresses at one height in a ply, along (1) and across (2) its fibres. The strains are the mechanical ones,
/// without the free expansion.
/// </summary>
public readonly record struct PlyState(
    double Strain1, double Strain2, double Strain12, double Stress1, double Stress2, double Stress12)
{
    /// <param name="fibre">The unit vector along the fibres.</param>
    /// <param name="height">From the mid-plane.</param>
    internal static PlyState Of(Material material, Point fibre, double height, in SectionStrains strains, double temperature)
    {
        double xx = strains.Exx + height * strains.Kxx;
        double yy = strains.Eyy + height * strains.Kyy;
        double xy = strains.Gxy + height * strains.Kxy;

        // Mohr's circle turns the strains into the fibres' axes.
        double cos2 = fibre.X * fibre.X - fibre.Y * fibre.Y;
        double sin2 = 2 * fibre.X * fibre.Y;
        double mean = (xx + yy) / 2;
        double deviation = ((xx - yy) * cos2 + xy * sin2) / 2;
        double along = mean + deviation - material.Alpha1 * temperature;
        double across = mean - deviation - material.Alpha2 * temperature;
        double shear = xy * cos2 - (xx - yy) * sin2;
        var (q11, q22, q12) = material.ReducedStiffness;
        return new PlyState(along, across, shear, q11 * along + q12 * across, q12 * along + q22 * across, material.G12 * shear);
    }
}
