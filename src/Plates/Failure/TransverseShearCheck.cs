using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Failure;

/// <summary>
/// Checks the plies that have transverse shear strengths: one fails where (τ13 / S13)² + (τ23 / S23)² reaches 1. The stresses are
/// those that equilibrium gives for the shear forces, whichever shear stiffness the laminate has. For one thread.
/// </summary>
internal sealed class TransverseShearCheck(Laminate laminate)
{
    private readonly PlyShear[] _profile = new PlyShear[laminate.Plies.Count];
    private Matrix2? _stiffness;

    public static bool Applies(Laminate laminate) => laminate.Plies.Any(ply => ply.Material.TransverseStrengths is not null);

    public PlyReserve Weakest(Point point, in SectionStrains preload, in SectionStrains scaled)
    {
        if (_stiffness is not { } stiffness || laminate.Law.SteeredFields.Count > 0)
        {
            stiffness = laminate.ShearStiffnessAt(point);
            _stiffness = stiffness;
            laminate.EquilibriumShear.FillProfile(point, _profile);
        }

        var preloadForce = stiffness * new Point(preload.Gxz, preload.Gyz);
        var scaledForce = stiffness * new Point(scaled.Gxz, scaled.Gyz);
        var weakest = PlyReserve.None;
        for (int ply = 0; ply < _profile.Length; ply++)
        {
            if (laminate.Plies[ply].Material.TransverseStrengths is { } strengths)
            {
                weakest = weakest.OrWeaker(InPly(ply, strengths, preloadForce, scaledForce));
            }
        }

        return weakest;
    }

    /// <summary>The smallest R ≥ 0 with |p + R q| = 1.</summary>
    private static double Reserve(Point p, Point q)
    {
        double margin = 1 - p.Dot(p);
        return margin <= 0 ? 0 : margin / (p.Dot(q) + Math.Sqrt(p.Dot(q) * p.Dot(q) + margin * q.Dot(q)));
    }

    /// <summary>Each of the two stresses is a parabola through the ply, so the faces and the vertices are checked.</summary>
    private PlyReserve InPly(int ply, TransverseStrengths strengths, Point preloadForce, Point scaledForce)
    {
        var shear = _profile[ply];
        Point OverStrengths(Point stress) =>
            new(shear.Fibre.Dot(stress) / strengths.S13, shear.Fibre.Cross(stress) / strengths.S23);

        double thickness = laminate.Plies[ply].Thickness;
        var linear = OverStrengths(shear.Linear * scaledForce);
        var quadratic = OverStrengths(shear.Quadratic * scaledForce);
        var weakest = PlyReserve.None;
        ReadOnlySpan<double> distances = [0, thickness, -linear.X / quadratic.X / 2, -linear.Y / quadratic.Y / 2];
        foreach (double distance in distances)
        {
            if (distance >= 0 && distance <= thickness)
            {
                var share = shear.At(distance);
                double reserve = Reserve(OverStrengths(share * preloadForce), OverStrengths(share * scaledForce));
                weakest = weakest.OrWeaker(new PlyReserve(reserve, ply, laminate.Heights[ply] + distance));
            }
        }

        return weakest;
    }
}
