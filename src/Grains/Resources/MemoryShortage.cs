namespace PlateSweep.Grains.Resources;

/// <summary>The reasons of points that failed for want of memory. More memory cures them, so the next run tries again.</summary>
internal static class MemoryShortage
{
    /// <summary>For a model that passed its estimate, and ran out of memory all the same.</summary>
    public const string RanOut =
        $"{DoesNotFit} Use a coarser mesh or a lower order, or run the study again with more memory or more silos.";

    private const string DoesNotFit = "The model does not fit in memory.";
    private const string NeedsAbout = "The model needs about ";

    /// <summary>The mesher's words, when the mesh alone does not fit.</summary>
    private const string MeshDoesNotFit = " MB, and this process may use ";

    /// <summary>Each such reason holds one of these, in the rows of every release.</summary>
    public static IReadOnlyList<string> Phrases => [DoesNotFit, NeedsAbout, MeshDoesNotFit];

    /// <summary>Sets a model's estimate against what there is.</summary>
    public static string Describe(long need, long limit, int silos)
    {
        var obstacle = silos == 1
            ? $"{Size(limit)} is the limit here"
            : $"cannot be divided to fit the limit of {Size(limit)} on {silos} silos";
        return $"{NeedsAbout}{Size(need)} of memory, and {obstacle}.";
    }

    private static string Size(long bytes) => bytes < 1e9 ? $"{bytes / 1e6:0.#} MB" : $"{bytes / 1e9:0.0} GB";
}
