using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Exact;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Accuracy.Families;

/// <summary>Local loads, from 1 % to 40 % of a side across.</summary>
internal static class Spots
{
    /// <summary>One that lies wholly in the rectangle from the origin to (a, b).</summary>
    public static Pressure Place(Draw draw, double a, double b)
    {
        var share = draw.LogBetween(0.01, 0.4);
        var halfWidth = Draw.Rounded(share * a / 2);
        var halfHeight = Draw.Rounded(Math.Clamp(share * draw.LogBetween(0.3, 3), 0.01, 0.4) * b / 2);
        var radius = Draw.Rounded(share * Math.Min(a, b) / 2);
        var narrow = Draw.Rounded(Math.Min(radius, Math.Min(a, b) / 20));

        // The margin covers the rounding of the centre.
        Point Inside(double x, double y) => new(draw.Between(x + 0.1, a - x - 0.1), draw.Between(y + 0.1, b - y - 0.1));
        var spot = draw.Choose<Pressure>(
            ("patch", () => Pressure.Patch(Inside(halfWidth, halfHeight), halfWidth, halfHeight)),
            ("patch", () => Pressure.Patch(Inside(halfWidth, halfHeight), halfWidth, halfHeight)),
            ("disc", () => Pressure.Disc(Inside(radius, radius), radius)),
            ("disc", () => Pressure.Disc(Inside(radius, radius), radius)),
            ("bell", () => Pressure.Bell(Inside(4 * narrow, 4 * narrow), narrow)),
            ("bell", () => Pressure.Bell(Inside(4 * narrow, 4 * narrow), narrow)),
            ("tent", () => Pressure.Tent(Inside(halfWidth, halfHeight), halfWidth, halfHeight)),
            ("dome", () => Pressure.Dome(Inside(radius, radius), radius)));
        draw.Note($"{200 * spot.Detail / a:F1}%");
        return spot;
    }
}
