using PlateSweep.Grains.Interfaces;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Grains.Placement;

/// <summary>Where a model is solved.</summary>
/// <param name="Silos">The silo of each part. With one part, the solver does the work itself.</param>
internal sealed record ModelPlacement(IReadOnlyList<SiloAddress> Silos, SiloAddress Home, Footprint Footprint)
{
    public int[] PartsOn(SiloAddress silo) => [.. Enumerable.Range(0, Silos.Count).Where(part => Silos[part].Equals(silo))];

    public long BytesOn(SiloAddress silo) =>
        PartsOn(silo).Sum(part => Footprint.Parts[part]) + (silo.Equals(Home) ? Footprint.Interface : 0);
}

/// <summary>Chooses between the two kinds of parallelism, from a model's size and the cores that its point may use.</summary>
internal sealed class ModelPlacer(SiloCapacity home, IReadOnlyList<SiloCapacity> silos, Offer offer, int? forcedParts)
{
    /// <summary>The calls to a smaller part cost more than its core saves.</summary>
    private const long SmallestPartBytes = 40_000_000;

    private const int SmallestPartCells = 8;
    private const int MostPartsPerSilo = 8;

    private IEnumerable<SiloCapacity> HomeFirst => silos.Where(silo => silo != home).Prepend(home);

    /// <exception cref="InsufficientMemoryException">The model does not fit the cluster.</exception>
    public ModelPlacement Choose(PlateModel model, AnalysisRequest request)
    {
        var (whole, cells) = (Footprint.Of(model, request), model.Mesh.Cells.Count);
        var worthwhile = Math.Min(Math.Min(whole.Total / SmallestPartBytes, cells / SmallestPartCells), offer.Cores);
        var wanted = Math.Min(forcedParts ?? (int)worthwhile, cells);
        if (wanted > 1 && ByCores(Footprint.Of(model, request, wanted)) is var fast && Fits(fast))
        {
            return fast;
        }

        if (whole.Total <= home.ModelBytes)
        {
            return new ModelPlacement([home.Silo], home.Silo, whole);
        }

        var (count, limit) = (HomeFirst.Count(), HomeFirst.Sum(silo => silo.ModelBytes));
        var need = whole.Total;
        for (var parts = 2; whole.Total <= limit && parts <= Math.Min(cells, MostPartsPerSilo * count); parts += 1 + parts / 8)
        {
            var placement = ByMemory(Footprint.Of(model, request, parts));
            if (Fits(placement))
            {
                return placement;
            }

            need = parts <= Math.Max(count, 2) ? placement.Footprint.Total : need;
        }

        var shortage = count == 1
            ? $"The model needs about {Size(need)} of memory, and {Size(limit)} is the limit here."
            : $"The model needs about {Size(need)} of memory, and cannot be divided to fit the limit of {Size(limit)} on {count} silos.";
        throw offer.AwaitsSilos
            ? new SiloUnavailableException($"{shortage} Waiting for lost silos to come back.")
            : new InsufficientMemoryException(
                $"{shortage} Use a coarser mesh, a lower order or fewer modes, or solve it with more memory or more silos.");
    }

    private static string Size(long bytes) => bytes < 1e9 ? $"{bytes / 1e6:0.#} MB" : $"{bytes / 1e9:0.0} GB";

    private bool Fits(ModelPlacement placement) => HomeFirst.All(silo => placement.BytesOn(silo.Silo) <= silo.ModelBytes);

    /// <summary>Points that run at once are neighbours in the solving order, so each takes the next run of the cores.</summary>
    private ModelPlacement ByCores(Footprint footprint)
    {
        var isShared = offer.Cores > 1 && 2 * offer.Cores <= silos.Sum(silo => silo.Workers);
        var cores = (isShared ? silos : HomeFirst).SelectMany(silo => Enumerable.Repeat(silo.Silo, silo.Workers)).ToList();
        var first = isShared ? (offer.Lease?.Start ?? 0) * offer.Cores : 0;
        return new ModelPlacement(
            [.. footprint.Parts.Select((_, part) => cores[(int)((first + part) % cores.Count)])], home.Silo, footprint);
    }

    /// <summary>The largest part first, each to the silo with the most memory left.</summary>
    private ModelPlacement ByMemory(Footprint footprint)
    {
        var left = HomeFirst.ToDictionary(silo => silo.Silo, silo => silo.ModelBytes - (silo == home ? footprint.Interface : 0));
        var places = new SiloAddress[footprint.Parts.Count];
        foreach (var (part, bytes) in footprint.Parts.Index().OrderByDescending(each => each.Item))
        {
            places[part] = left.MaxBy(silo => silo.Value).Key;
            left[places[part]] -= bytes;
        }

        return new ModelPlacement(places, home.Silo, footprint);
    }
}
