using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>Looks rows up by their keys, in a time that does not grow with the study.</summary>
public static class RowProbe
{
    /// <summary>The rows of those of the points that have one, in point order.</summary>
    public static IEnumerable<ResultRow> Read(Store store, Revision revision, IEnumerable<long> points)
    {
        var (database, table) = ((Database)store.DataSource, new RowTable(revision));
        var sql = $"SELECT {table.AllFields} FROM {table.Name} WHERE point {database.IsAmong("@p0")} ORDER BY point";
        return database.Query(sql, table.Read, database.ListOf(points));
    }
}
