using PlateSweep.Geometry;

namespace PlateSweep.Plates.Models;

/// <summary>
/// Holds components at zero or, with <see cref="Move"/>, at a given value. Supports add up. A move overrides a plain hold,
/// and two moves must agree where they meet.
/// </summary>
public sealed record Support(Place Place, IReadOnlyList<Component> Components, Func<Point, double>? Move = null)
{
    /// <summary>Buckling does not scale this move.</summary>
    public bool IsPreload { get; init; }

    /// <summary>The load pattern of its move. A preload is always in that of the preloads.</summary>
    internal int Pattern { get => IsPreload ? LoadPatterns.Preload : field; init; } = LoadPatterns.Scaled;

    public static Support Clamped(Place place) =>
        new(place, [Component.U, Component.V, Component.W, Component.ThetaX, Component.ThetaY]);

    /// <summary>The hard simple support. The soft one holds W alone.</summary>
    public static Support SimplySupported(Place place) => new(place, [Component.W, Component.ThetaTangent]);

    public static Support Symmetry(Place place) => new(place, [Component.UNormal, Component.ThetaNormal]);
}
