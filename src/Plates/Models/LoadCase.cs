namespace PlateSweep.Plates.Models;

/// <summary>Which of a model's loads and moves act.</summary>
[Flags]
public enum LoadCase
{
    /// <summary>Those that a buckling factor multiplies.</summary>
    Scaled = 1,
    Preload = 2,
    All = Scaled | Preload,
}

internal static class LoadCases
{
    /// <summary>The length of an array that is indexed by load case.</summary>
    public const int Slots = (int)LoadCase.All + 1;

    public static bool Includes(this LoadCase loadCase, bool isPreload) =>
        (loadCase & (isPreload ? LoadCase.Preload : LoadCase.Scaled)) != 0;
}
