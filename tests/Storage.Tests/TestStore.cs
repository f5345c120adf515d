using PlateSweep.Storage.Databases;

[assembly: AssemblyFixture(typeof(PostgresServer))]

namespace PlateSweep.Storage.Tests;

/// <summary>An empty place for a store: a database on the server if there is one, or else a folder.</summary>
public abstract class TestStore(PostgresServer? server) : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Lazy<DatabaseUrl?> _url = new(() => server is null ? null : DatabaseUrl.Parse(server.NewDatabase()));
    private Store? _store;

    protected string Folder => _folder.Path;

    /// <summary>Opened when first used.</summary>
    protected Store Store => _store ??= Open();

    public void Dispose()
    {
        _store?.Dispose();
        _folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected Store Open() => _url.Value is { } url ? Store.OpenDatabase(url) : Store.OpenFolder(Folder);

    /// <summary>Connects without migrating.</summary>
    private protected Database Connect() =>
        _url.Value is { } url ? new PostgresDatabase(url) : new SqliteDatabase(Store.FileIn(Folder));
}
