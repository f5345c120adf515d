namespace PlateSweep.Grains.SubMeshes;

/// <summary>A silo died, or could not be reached, while it held a part of a model.</summary>
internal sealed class LostPartException(string message, Exception cause) : OrleansException(message, cause);
