namespace PlateSweep.Grains.SubMeshes;

/// <summary>A sub-mesh grain was called under a lease that it no longer has.</summary>
[GenerateSerializer]
internal sealed class LeaseEndedException() : OrleansException("Its lease on the silo has ended.");
