using PlateSweep.Plates.Laminates;

namespace PlateSweep.Studies.Laminates;

/// <summary>Tells a sandwich's core from its faces, for the warnings that treat them differently.</summary>
internal static class SandwichCores
{
    /// <summary>A ply that is so many times softer than another carries next to none of the membrane forces.</summary>
    private const double Softer = 10;

    /// <summary>The inner plies that are soft, and thicker than an outer one.</summary>
    public static IEnumerable<Ply> Of(Ply[] stack)
    {
        var bottom = stack[0];
        var top = stack[^1];
        return Soft(stack)
            .Where(ply => ply.Material != bottom.Material && ply.Material != top.Material)
            .Where(ply => ply.Thickness > Math.Min(bottom.Thickness, top.Thickness));
    }

    public static IEnumerable<Ply> Soft(Ply[] stack)
    {
        var stiffest = stack.Max(ply => ply.Material.E1);
        return stack.Where(ply => Softer * ply.Material.E1 < stiffest);
    }
}
