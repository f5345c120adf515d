namespace PlateSweep.Grains.SubMeshes;

/// <summary>A silo died while it held a part of a model.</summary>
internal sealed class LostPartException(string message, Exception cause) : OrleansException(message, cause);
