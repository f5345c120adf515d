using System.ComponentModel;

namespace PlateSweep.Plates.Models;

/// <summary>Which of a model's loads and moves act.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum LoadCase
{
    /// <summary>Those that a buckling factor multiplies.</summary>
    Scaled = 1,
    Preload = 2,
    All = Scaled | Preload,
}
