using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Resources;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Grains.Placement;

/// <summary>Keeps a model whole or splits it over silos, by its size and the cores that its point may use.</summary>
internal sealed class ModelPlacer(SiloCapacity home, IReadOnlyList<SiloCapacity> silos, Offer offer, int? forcedParts)
{
    /// <summary>The calls to a smaller part cost more than its core saves, as the benchmark "split" shows.</summary>
    private const long SmallestPartBytes = 110_000_000;

    /// <summary>A server's own heap. On a small silo it fills most of the fifth that the budget leaves free.</summary>
    private const long LargestMargin = 55_000_000;

    private const int SmallestPartCells = 8;
    private const int MostPartsPerSilo = 8;

    private IEnumerable<SiloCapacity> HomeFirst => silos.Where(silo => silo != home).Prepend(home);

    private long ClusterBytes => HomeFirst.Sum(silo => silo.ModelBytes);

    /// <exception cref="InsufficientMemoryException">The model does not fit the cluster.</exception>
    public ModelPlacement Choose(PlateModel model, AnalysisRequest request)
    {
        var whole = WithMargin(model, request, parts: 1);
        var cells = model.Mesh.Cells.Count;
        var worthwhile = Math.Min(Math.Min(whole.Total / SmallestPartBytes, cells / SmallestPartCells), offer.Cores);
        var wanted = Math.Min(forcedParts ?? (int)worthwhile, cells);
        if (wanted > 1)
        {
            var fastest = ByCores(WithMargin(model, request, wanted));
            if (Fits(fastest))
            {
                return fastest;
            }
        }

        return whole.Total <= home.ModelBytes
            ? new ModelPlacement([home.Silo], home.Silo, whole)
            : SplitToFit(model, request, whole);
    }

    /// <summary>Adds a quarter to each part of an estimate that has nothing to spare, up to the largest margin.</summary>
    private static Footprint WithMargin(PlateModel model, AnalysisRequest request, int parts)
    {
        var footprint = Footprint.Of(model, request, parts);
        return footprint.IsTight
            ? footprint with { Parts = [.. footprint.Parts.Select(bytes => bytes + Math.Min(bytes / 4, LargestMargin))] }
            : footprint;
    }

    /// <summary>Tries ever more parts, until each silo can hold its share.</summary>
    private ModelPlacement SplitToFit(PlateModel model, AnalysisRequest request, Footprint whole)
    {
        if (whole.Total > ClusterBytes)
        {
            throw DoesNotFit(whole.Total);
        }

        var siloCount = HomeFirst.Count();
        var mostParts = Math.Min(model.Mesh.Cells.Count, MostPartsPerSilo * siloCount);
        var need = whole.Total;
        for (var parts = 2; parts <= mostParts; parts += 1 + parts / 8)
        {
            var placement = ByMemory(WithMargin(model, request, parts));
            if (Fits(placement))
            {
                return placement;
            }

            // The message quotes the need with one part for each silo, since more parts only add interfaces.
            if (parts <= Math.Max(siloCount, 2))
            {
                need = placement.Footprint.Total;
            }
        }

        throw DoesNotFit(need);
    }

    private Exception DoesNotFit(long need)
    {
        var shortage = MemoryShortage.Describe(need, ClusterBytes, HomeFirst.Count());
        if (offer.AwaitsSilos || HomeFirst.Count() < offer.ExpectedSilos)
        {
            return new SiloUnavailableException($"{shortage} Waiting for lost silos to come back.");
        }

        return new InsufficientMemoryException(
            $"{shortage} Use a coarser mesh, a lower order or fewer modes, "
            + "or run the study again with more memory or more silos.");
    }

    private bool Fits(ModelPlacement placement) => HomeFirst.All(silo => placement.BytesOn(silo.Silo) <= silo.ModelBytes);

    /// <summary>Points that run at once are neighbours in the solving order, so each takes the next run of the cores.</summary>
    private ModelPlacement ByCores(Footprint footprint)
    {
        var isShared = offer.Cores > 1 && 2 * offer.Cores <= silos.Sum(silo => silo.Workers);
        var cores = (isShared ? silos : HomeFirst).SelectMany(silo => Enumerable.Repeat(silo.Silo, silo.Workers)).ToList();
        var first = isShared ? (offer.Lease?.Start ?? 0) * offer.Cores : 0;
        var places = footprint.Parts.Select((_, part) => cores[(int)((first + part) % cores.Count)]);
        return new ModelPlacement([.. places], home.Silo, footprint);
    }

    /// <summary>Takes the parts from the largest down, and puts each on the silo with the most memory left.</summary>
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
