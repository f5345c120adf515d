using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Contributions;

/// <summary>The extremes of the membrane forces on one cell.</summary>
/// <param name="Tension">The largest tensile principal force, or zero.</param>
/// <param name="Compression">The largest compressive one, or zero.</param>
/// <param name="Crimping">The largest ratio of a compression to the transverse shear stiffness in its direction.</param>
/// <param name="SquaredWavenumber">
/// Of the shortest waves that the compression could buckle: the largest ratio of it to the bending stiffness in its direction.
/// </param>
internal readonly record struct CellForces(double Tension, double Compression, double Crimping, double SquaredWavenumber)
{
    private static readonly Point[] Directions = [.. Enumerable.Range(0, 12).Select(step => Point.Direction(15 * step))];

    /// <summary>The size below which a force may be round-off.</summary>
    public double Noise { get; init; }

    public double Size => Math.Max(Tension, Compression);

    /// <summary>The largest −N(e) / D(e) over the directions e, at one of a cell's points.</summary>
    /// <param name="forces">Nxx, Nyy and Nxy at the points.</param>
    /// <param name="table">The <see cref="Section"/> table at the points.</param>
    public static double SquaredWavenumberAt(int point, Matrix forces, Matrix table)
    {
        double largest = 0;
        foreach (var (c, s) in Directions)
        {
            ReadOnlySpan<double> e = [c * c, s * s, 2 * c * s];
            double force = 0;
            double stiffness = 0;
            for (int i = 0; i < e.Length; i++)
            {
                force += e[i] * forces[point, i];
                for (int j = 0; j < e.Length; j++)
                {
                    stiffness += e[i] * e[j] * table[point, Section.Stiffness[Section.Curvature + i, Section.Curvature + j]];
                }
            }

            largest = Math.Max(largest, -force / stiffness);
        }

        return largest;
    }

    /// <summary>Bounds for a multiple of these forces on top of others.</summary>
    public CellForces Times(double factor, CellForces preload) => new(
        factor * Tension + preload.Tension,
        factor * Compression + preload.Compression,
        factor * Crimping + preload.Crimping,
        factor * SquaredWavenumber + preload.SquaredWavenumber);
}
