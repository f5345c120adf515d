using System.Data.Common;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Cluster.Tests;

/// <summary>
/// Holds a study at half way, however slow the test is: the points from there on get rows that are never committed, so each
/// worker ends up waiting with a solved batch in hand.
/// </summary>
internal sealed class RowLock : IDisposable
{
    private readonly DbConnection _connection;

    public RowLock(Store store, Revision revision)
    {
        _connection = store.DataSource.OpenConnection();
        using var insert = _connection.CreateCommand();
        insert.CommandText = $"""
            BEGIN; INSERT INTO rows_{revision.Id} (point, hash, failed, needs_newer_silo)
            SELECT generate_series({revision.Tally.Points / 2}, {revision.Tally.Points - 1}), '', false, true
            """;
        insert.ExecuteNonQuery();
    }

    public void Dispose()
    {
        try
        {
            _connection.Dispose();
        }
        catch (DbException fault) when (fault.IsTransient)
        {
            // The server's crash has released it already.
        }
    }
}
