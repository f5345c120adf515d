using System.Runtime.CompilerServices;

namespace PlateSweep.Numerics;

/// <summary>How the hot methods are compiled.</summary>
internal static class Compilation
{
    /// <summary>
    /// Optimised from the first call, and never inlined: inside a caller the compiler runs out of its inlining budget,
    /// and the vector operations that are left as calls make a kernel up to forty times slower.
    /// </summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
