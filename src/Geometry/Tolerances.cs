namespace PlateSweep.Geometry;

/// <summary>The distances below which two places count as one, for a plate with the given bounds.</summary>
internal static class Tolerances
{
    /// <summary>For building regions and meshes. The second term is the round-off of coordinates far from the origin.</summary>
    public static double Coincidence(Box plate) => 1e-11 * plate.Diagonal + 2e-14 * plate.Center.Length;

    /// <summary>For asking what lies at a computed point.</summary>
    public static double Lookup(Box plate) => 1e-9 * plate.Diagonal + Coincidence(plate);

    /// <summary>For points that users type, with six or seven digits.</summary>
    public static double Typed(Box plate) => 1e-6 * plate.Diagonal + Coincidence(plate);
}
