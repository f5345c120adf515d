namespace PlateSweep.Storage.Revisions;

/// <summary>The cause of a <see cref="StoreException"/> for a revision that the store does not have.</summary>
internal sealed class MissingRevisionException(long id) : Exception($"The store has no revision with id {id}.")
{
    public long Id => id;
}
