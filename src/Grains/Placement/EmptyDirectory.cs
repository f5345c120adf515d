using System.Diagnostics.CodeAnalysis;
using Orleans.GrainDirectory;
using Orleans.Metadata;
using Orleans.Runtime.GrainDirectory;

namespace PlateSweep.Grains.Placement;

/// <summary>
/// The directory of the grains whose key names their silo. It knows none of them, so each call goes straight there. Orleans' own
/// would first ask a third silo, and one that is dead or cut off would hold up the calls between two that are well.
/// </summary>
internal sealed class EmptyDirectory : IGrainDirectory, IGrainDirectoryResolver
{
    public bool TryResolveGrainDirectory(
        GrainType grainType, GrainProperties? properties, [NotNullWhen(true)] out IGrainDirectory? grainDirectory)
    {
        var placement = properties?.Properties.GetValueOrDefault(WellKnownGrainTypeProperties.PlacementStrategy);
        grainDirectory = placement == nameof(NamedSiloPlacement) ? this : null;
        return grainDirectory is not null;
    }

    public Task<GrainAddress?> Lookup(GrainId grainId) => Task.FromResult<GrainAddress?>(null);

    public Task<GrainAddress?> Register(GrainAddress address) => Task.FromResult<GrainAddress?>(address);

    public Task Unregister(GrainAddress address) => Task.CompletedTask;

    public Task UnregisterSilos(List<SiloAddress> siloAddresses) => Task.CompletedTask;
}
