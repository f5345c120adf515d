using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace PlateSweep.Grains.Placement;

/// <summary>Places a grain on the silo that its key names. Such a grain stands for that silo's cores and memory.</summary>
[GenerateSerializer, Immutable]
internal sealed class NamedSiloPlacement : PlacementStrategy
{
    private const char Separator = '/';

    /// <summary>
    /// The key says where the grain is. Were it registered, Orleans would deactivate it in the middle of a point whenever the
    /// silo with its entry in the directory died.
    /// </summary>
    public override bool IsUsingGrainDirectory => false;

    public static string Key(SiloAddress silo, string name) => $"{silo.ToParsableString()}{Separator}{name}";

    public static SiloAddress SiloOf(string key) => SiloAddress.FromParsableString(key[..key.IndexOf(Separator)]);
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class NamedSiloPlacementAttribute() : PlacementAttribute(new NamedSiloPlacement());

internal sealed class NamedSiloDirector : IPlacementDirector
{
    public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
    {
        var silo = NamedSiloPlacement.SiloOf(target.GrainIdentity.Key.ToString());
        return context.GetCompatibleSilos(target).Contains(silo)
            ? Task.FromResult(silo)
            : throw new SiloUnavailableException($"The silo {silo} is not in the cluster.");
    }
}
