using PlateSweep.Storage.Schema;
using static PlateSweep.Storage.Tests.Sample;

namespace PlateSweep.Storage.Tests;

public sealed class FolderTests() : TestStore(server: null)
{
    private string Database => Store.FileIn(Folder);

    [Fact]
    public void A_newer_store_is_refused_untouched()
    {
        using (var database = Connect())
        {
            Migrator.Migrate(database, [.. Migrations.For(database), "CREATE TABLE future (a INTEGER)"]);
        }

        AssertRefusedUntouched("newer PlateSweep");
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_untouched()
    {
        File.WriteAllText(Database, new string('x', 4096));
        AssertRefusedUntouched("not a database");
    }

    [Fact]
    public void A_revision_is_locked_by_one_at_a_time()
    {
        using var store = Store.OpenFolder(Folder);
        var first = store.Revisions.Register(Draft("a"));
        var second = store.Revisions.Register(Draft("b"));
        using (var held = RevisionLock.TryTake(Folder, first))
        {
            Assert.NotNull(held);
            Assert.Null(RevisionLock.TryTake(Folder, first));
            Assert.True(RevisionLock.IsHeld(Folder, first));
            Assert.False(RevisionLock.IsHeld(Folder, second));
        }

        Assert.False(RevisionLock.IsHeld(Folder, first));
    }

    private void AssertRefusedUntouched(string cause)
    {
        var before = File.ReadAllBytes(Database);
        Assert.Contains(cause, Assert.Throws<StoreException>(() => Store.OpenFolder(Folder)).Message);
        Assert.Equal(before, File.ReadAllBytes(Database));
        Assert.Equal([Database], Directory.GetFileSystemEntries(Folder));
    }
}
