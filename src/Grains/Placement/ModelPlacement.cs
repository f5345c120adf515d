using PlateSweep.Plates.Analyses;

namespace PlateSweep.Grains.Placement;

/// <summary>Where a model is solved.</summary>
/// <param name="Silos">The silo of each part. With one part, the solver does the work itself.</param>
/// <param name="Home">The silo of the solver, which holds the interface.</param>
internal sealed record ModelPlacement(IReadOnlyList<SiloAddress> Silos, SiloAddress Home, Footprint Footprint)
{
    public int[] PartsOn(SiloAddress silo) => [.. Enumerable.Range(0, Silos.Count).Where(part => Silos[part].Equals(silo))];

    public long BytesOn(SiloAddress silo) =>
        PartsOn(silo).Sum(part => Footprint.Parts[part]) + (silo.Equals(Home) ? Footprint.Interface : 0);
}
