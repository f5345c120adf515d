namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>
/// What the label after an element in a *SURFACE stands for. Side n runs from corner n to the next, counted from 1.
/// </summary>
/// <remarks>
/// Both programs call the sides of a plane element S1 to S4, and CalculiX its faces SN and SP. Abaqus calls the sides of a shell
/// or membrane E1 to E4. CalculiX makes a brick of it, whose faces S1 and S2 are SNEG and SPOS, and whose sides are S3 to S6.
/// </remarks>
internal static class SurfaceLabels
{
    /// <summary>The side, counted from 0; null for a face, which stands for the whole cell.</summary>
    public static int? SideOf(string label, bool isShell) => label.ToUpperInvariant() switch
    {
        ['E', >= '1' and <= '4' and var digit] => digit - '1',
        ['S', >= '3' and <= '6' and var digit] when isShell => digit - '3',
        ['S', >= '1' and <= '4' and var digit] when !isShell => digit - '1',
        _ => null,
    };
}
