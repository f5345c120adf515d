using PlateSweep.Plates.Laminates;

namespace PlateSweep.Studies.Laminates;

/// <summary>A ply as a layup gives it.</summary>
/// <param name="Named">The named ply that gives it a material and a thickness. Without one, it has the laminate's.</param>
internal readonly record struct LayupPly(AngleField Angle, Ply? Named = null)
{
    public LayupPly Negated() => this with { Angle = Angle.Negated() };
}
