using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Tests.Shapes;

internal static class SampleRegions
{
    /// <summary>An outline less cutouts that are named hole1, hole2 and so on.</summary>
    public static Region Cut(Shape outline, params Shape[] holes) =>
        new(outline, [.. holes.Select((hole, i) => new Cutout($"hole{i + 1}", hole))]);
}
