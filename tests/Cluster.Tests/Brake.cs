using System.Data.Common;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Cluster.Tests;

/// <summary>Keeps a study from ending, however slow the test is, with a row of it that is never committed.</summary>
internal sealed class Brake : IDisposable
{
    private readonly DbConnection _connection;

    public Brake(Store store, Revision revision, long point)
    {
        _connection = store.DataSource.OpenConnection();
        using var insert = _connection.CreateCommand();
        insert.CommandText = $"BEGIN; INSERT INTO rows_{revision.Id} (point, hash, failed) VALUES ({point}, '', false)";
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
