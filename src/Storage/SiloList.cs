namespace PlateSweep.Storage;

/// <summary>The silos that a database lists and does not know to be dead. In a copy, they are those of the original.</summary>
/// <param name="Heartbeats">The latest sign of life of each, by its own clock.</param>
internal sealed record SiloList(string ClusterId, IReadOnlyDictionary<string, DateTime> Heartbeats)
{
    /// <summary>Whether a silo has written to the database since an earlier list of the same cluster was read.</summary>
    public bool HasAdvancedSince(SiloList earlier) =>
        Heartbeats.Any(silo => silo.Value > earlier.Heartbeats.GetValueOrDefault(silo.Key));
}
