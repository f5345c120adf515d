using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Models;

/// <summary>How the strains follow from the fields: ε = ∇ˢ(u, v), κ = ∇ˢθ and γ = ∇w + θ.</summary>
internal static class Kinematics
{
    /// <summary>The place of the strain to which a field's derivative along x (axis 0) or y (axis 1) adds.</summary>
    public static int StrainOf(Field field, int axis) => field switch
    {
        Field.U or Field.V => Section.Membrane + NormalOrShear(field - Field.U, axis),
        Field.W => Section.Shear + axis,
        _ => Section.Curvature + NormalOrShear(field - Field.ThetaX, axis),
    };

    private static int NormalOrShear(int direction, int axis) => direction == axis ? axis : 2;
}
