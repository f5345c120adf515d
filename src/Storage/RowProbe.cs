using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>Looks rows up by their keys, in a time that does not grow with the study.</summary>
public static class RowProbe
{
    /// <summary>The rows of those of the points that have one, in point order.</summary>
    public static IEnumerable<ResultRow> Read(Store store, Revision revision, IEnumerable<long> points) =>
        store.Rows.At(revision, points);
}
