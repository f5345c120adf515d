using System.Data.Common;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Silo.Runs;

/// <summary>Recognises the faults that come of a study being deleted while it is read.</summary>
internal static class Deletion
{
    public const string Message = "The study has been deleted in the meantime.";

    /// <summary>Whether it is worth asking the store.</summary>
    public static bool MayExplain(Exception fault) => RevisionCatalog.RevisionNamedBy(fault) is not null;

    /// <summary>If the revision is still there, the fault is damage. False if the store cannot say.</summary>
    public static bool Explains(Exception fault, Store store)
    {
        try
        {
            return RevisionCatalog.RevisionNamedBy(fault) is { } id && !store.Revisions.Has(id);
        }
        catch (Exception other) when (other is DbException or StoreException || Store.IsOutage(other))
        {
            return false;
        }
    }
}
