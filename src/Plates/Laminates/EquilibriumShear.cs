using System.Buffers;
using PlateSweep.Geometry;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Plates.Laminates;

/// <summary>
/// The transverse shear stresses in one ply: (τxz, τyz) = (AtBottom + s Linear + s² Quadratic) (Qx, Qy), at the distance s above
/// its bottom.
/// </summary>
/// <param name="Fibre">The unit vector along the fibres.</param>
internal readonly record struct PlyShear(Point Fibre, Matrix2 AtBottom, Matrix2 Linear, Matrix2 Quadratic)
{
    public Matrix2 At(double distance) => AtBottom + distance * (Linear + distance * Quadratic);
}

/// <summary>
/// The transverse shear stresses that equilibrium gives through a stack, and the shear stiffness with their energy.
/// </summary>
/// <remarks>
/// Let the plies move by (z − Z) λ g(x, y), with ∇∇g = I. That is the mean of cylindrical bending in all directions, so nothing
/// depends on the choice of axes. In-plane equilibrium then reads dτ/dz = −Γ (z − Z) λ, where a ply's Γ has the values Q11 + Q66
/// along its fibres and Q22 + Q66 across them. With Γ0, Γ1 and Γ2 for the integrals of Γ, z Γ and z² Γ, both faces are free if
/// Z = Γ0⁻¹ Γ1, and the stresses add up to the shear force Q if λ = (Γ2 − Γ1 Z)⁻¹ Q. So τ = f(z) Q, and S⁻¹ = ∫ f' G⁻¹ f dz.
/// </remarks>
internal sealed class EquilibriumShear(IReadOnlyList<Ply> plies, IReadOnlyList<double> heights)
{
    /// <summary>It integrates the squares of parabolas exactly.</summary>
    private static readonly LineRule Rule = LineRule.Gauss(3);

    /// <summary>S at a point. Without one, steered plies are taken at 0°.</summary>
    public Matrix2 StiffnessAt(Point? point)
    {
        var profile = ArrayPool<PlyShear>.Shared.Rent(plies.Count);
        FillProfile(point, profile);
        Matrix2 compliance = default;
        for (int index = 0; index < plies.Count; index++)
        {
            var (material, thickness, _) = plies[index];
            var softness = Matrix2.WithAxes(profile[index].Fibre, 1 / material.G13, 1 / material.G23);
            for (int sample = 0; sample < Rule.Count; sample++)
            {
                var stress = profile[index].At(Rule.Points[sample] * thickness);
                compliance += Rule.Weights[sample] * thickness * (stress.Transpose * softness * stress);
            }
        }

        ArrayPool<PlyShear>.Shared.Return(profile);
        return compliance.Inverse;
    }

    /// <summary>Gives the stresses of each ply, from the bottom.</summary>
    public void FillProfile(Point? point, Span<PlyShear> profile)
    {
        Matrix2 zeroth = default;
        Matrix2 first = default;
        Matrix2 second = default;
        for (int index = 0; index < plies.Count; index++)
        {
            var fibre = plies[index].Angle.FibreAt(point);
            double thickness = plies[index].Thickness;
            double middle = heights[index] + thickness / 2;
            var share = thickness * Gamma(index, fibre);
            zeroth += share;
            first += middle * share;
            second += (middle * middle + thickness * thickness / 12) * share;
            profile[index] = default(PlyShear) with { Fibre = fibre };
        }

        var neutral = zeroth.Inverse * first;
        var flexibility = (second - first * neutral).Inverse;
        Matrix2 below = default;
        for (int index = 0; index < plies.Count; index++)
        {
            var fibre = profile[index].Fibre;
            var gamma = Gamma(index, fibre);
            var linear = gamma * (neutral - heights[index] * Matrix2.Identity) * flexibility;
            profile[index] = new PlyShear(fibre, below, linear, -0.5 * (gamma * flexibility));
            below = profile[index].At(plies[index].Thickness);
        }
    }

    private Matrix2 Gamma(int ply, Point fibre)
    {
        var material = plies[ply].Material;
        var (q11, q22, _) = material.ReducedStiffness;
        return Matrix2.WithAxes(fibre, q11 + material.G12, q22 + material.G12);
    }
}
