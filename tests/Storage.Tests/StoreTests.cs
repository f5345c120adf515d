using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Schema;
using PlateSweep.Studies;
using static PlateSweep.Storage.Tests.Sample;

namespace PlateSweep.Storage.Tests;

public sealed class StoreTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private string Database => Store.FileIn(_folder.Path);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_revision_outlives_its_process_with_all_that_defines_it()
    {
        using (var first = Store.OpenFolder(_folder.Path))
        {
            first.Revisions.Register(Draft());
        }

        using var store = Store.OpenFolder(_folder.Path);
        var revision = Assert.Single(store.Revisions.Of(Name));
        Assert.Equal(Columns, revision.Columns);
        Assert.Equal(Draft().Objective, revision.Objective);
        Assert.Equivalent(Draft().Source, store.Revisions.SourceOf(revision.Id), strict: true);
    }

    [Fact]
    public void Only_a_change_of_fingerprint_makes_a_new_revision()
    {
        using var store = Store.OpenFolder(_folder.Path);
        string[] fingerprints = ["a", "a", "b", "a"];
        Assert.Equal([1, 1, 2, 3], fingerprints.Select(fingerprint => store.Revisions.Register(Draft(fingerprint)).Number));
        store.Revisions.Register(Draft(name: "other"));
        Assert.Equal([("other", 1), (Name, 3)], store.Revisions.Latest().Select(revision => (revision.Study, revision.Number)));
    }

    [Fact]
    public void A_study_with_too_many_columns_is_refused_and_leaves_no_revision()
    {
        using var store = Store.OpenFolder(_folder.Path);
        var wide = Draft() with { Columns = [.. Enumerable.Repeat(new Column("a", ColumnKind.Number, ColumnRole.Output), 1600)] };
        Assert.Contains("1600 columns", Assert.Throws<StoreException>(() => store.Revisions.Register(wide)).Message);
        Assert.Empty(store.Revisions.Latest());
    }

    [Fact]
    public void Many_can_create_one_store_at_once()
    {
        Parallel.For(0, 6, index =>
        {
            using var store = Store.OpenFolder(_folder.Path);
            store.Revisions.Register(Draft(name: $"study{index % 3}"));
        });
        using var store = Store.OpenFolder(_folder.Path);
        Assert.Equal([1, 1, 1], store.Revisions.Latest().Select(revision => revision.Number));
    }

    [Fact]
    public void A_newer_store_is_refused_untouched()
    {
        Migrate("CREATE TABLE future (a INTEGER)");
        AssertRefusedUntouched("newer PlateSweep");
    }

    [Fact]
    public void A_file_that_is_no_database_is_refused_untouched()
    {
        File.WriteAllText(Database, new string('x', 4096));
        AssertRefusedUntouched("not a database");
    }

    [Fact]
    public void A_migration_that_fails_leaves_the_store_as_it_was()
    {
        Migrate();
        Assert.ThrowsAny<System.Data.Common.DbException>(() => Migrate("DROP TABLE solved_hashes", "nonsense"));
        using var store = Store.OpenFolder(_folder.Path);
        Assert.Empty(store.Rows.Earlier(store.Revisions.Register(Draft()), ["hash0"]));
    }

    [Fact]
    public void A_revision_is_locked_by_one_at_a_time()
    {
        using var store = Store.OpenFolder(_folder.Path);
        var (first, second) = (store.Revisions.Register(Draft("a")), store.Revisions.Register(Draft("b")));
        using (var held = RevisionLock.TryTake(_folder.Path, first))
        {
            Assert.NotNull(held);
            Assert.Null(RevisionLock.TryTake(_folder.Path, first));
            Assert.True(RevisionLock.IsHeld(_folder.Path, first));
            Assert.False(RevisionLock.IsHeld(_folder.Path, second));
        }

        Assert.False(RevisionLock.IsHeld(_folder.Path, first));
    }

    private void Migrate(params string[] later)
    {
        using var database = new SqliteDatabase(Database);
        Migrator.Migrate(database, [.. Migrations.For(database), .. later]);
    }

    private void AssertRefusedUntouched(string cause)
    {
        var before = File.ReadAllBytes(Database);
        Assert.Contains(cause, Assert.Throws<StoreException>(() => Store.OpenFolder(_folder.Path)).Message);
        Assert.Equal(before, File.ReadAllBytes(Database));
        Assert.Equal([Database], Directory.GetFileSystemEntries(_folder.Path));
    }
}
