namespace PlateSweep.Geometry.Quadrature;

/// <summary>Compares the mirror symmetries of a cell with those of its patches.</summary>
internal static class MirrorSymmetry
{
    /// <summary>Whether each mirror that maps the cell onto itself does the same for the patches.</summary>
    public static bool IsKept(IntegrationCell cell, List<Patch> patches)
    {
        var sides = cell.Sides;
        var tolerance = 1e-9 * cell.Length + 8 * cell.RoundOff;
        var first = sides[0].Start - cell.Center;
        for (var image = 0; image < sides.Count; image++)
        {
            // The mirror through the centre that would take the first corner to this one.
            var other = sides[image].Start - cell.Center;
            var axis = (first.Dot(other) > 0 ? first + other : (first - other).Perpendicular).Unit;
            var isMirror = true;
            for (var i = 0; i < sides.Count && isMirror; i++)
            {
                var twin = sides[(image - 1 - i + sides.Count) % sides.Count];
                isMirror = AreImages(axis, sides[i].Start, twin.End) && AreImages(axis, sides[i].Middle, twin.Middle);
            }

            if (isMirror && !patches.TrueForAll(patch => patches.Exists(twin => AreImages(axis, patch.Middle, twin.Middle))))
            {
                return false;
            }
        }

        return true;

        bool AreImages(Point axis, Point a, Point b) =>
            (2 * axis.Dot(a - cell.Center) * axis - (a - cell.Center)).DistanceTo(b - cell.Center) <= tolerance;
    }
}
