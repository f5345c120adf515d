using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Schema;
using PlateSweep.Studies;
using static PlateSweep.Storage.Tests.Sample;

namespace PlateSweep.Storage.Tests;

public abstract class StoreTests(PostgresServer? server) : TestStore(server)
{
    [Fact]
    public void A_revision_outlives_its_process_with_all_that_defines_it()
    {
        using (var first = Open())
        {
            first.Revisions.Register(Draft());
        }

        using var store = Open();
        var revision = Assert.Single(store.Revisions.Of(Name));
        Assert.Equal(Columns, revision.Columns);
        Assert.Equal(Draft().Objective, revision.Objective);
        Assert.Equivalent(Draft().Source, store.Revisions.SourceOf(revision.Id), strict: true);
    }

    [Fact]
    public void Only_a_change_of_fingerprint_makes_a_new_revision()
    {
        using var store = Open();
        string[] fingerprints = ["a", "a", "b", "a"];
        Assert.Equal([1, 1, 2, 3], fingerprints.Select(fingerprint => store.Revisions.Register(Draft(fingerprint)).Number));
        store.Revisions.Register(Draft(name: "other"));
        Assert.Equal([("other", 1), (Name, 3)], store.Revisions.Latest().Select(revision => (revision.Study, revision.Number)));
    }

    [Fact]
    public void A_study_with_too_many_columns_is_refused_and_leaves_no_revision()
    {
        using var store = Open();
        var wide = Draft() with { Columns = [.. Enumerable.Repeat(new Column("a", ColumnKind.Number, ColumnRole.Output), 1600)] };
        Assert.Contains("1600 columns", Assert.Throws<StoreException>(() => store.Revisions.Register(wide)).Message);
        Assert.Empty(store.Revisions.Latest());
    }

    [Fact]
    public async Task Many_can_create_one_store_at_once()
    {
        using var start = new Barrier(6);
        await Task.WhenAll(Enumerable.Range(0, 6).Select(index => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                using var store = Open();
                store.Revisions.Register(Draft(name: $"study{index % 3}"));
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        using var store = Open();
        Assert.Equal([1, 1, 1], store.Revisions.Latest().Select(revision => revision.Number));
    }

    [Fact]
    public void A_migration_that_fails_leaves_the_store_as_it_was()
    {
        Migrate();
        Assert.ThrowsAny<System.Data.Common.DbException>(() => Migrate("DROP TABLE solved_hashes", "nonsense"));
        using var store = Open();
        Assert.Empty(store.Rows.Earlier(store.Revisions.Register(Draft()), ["hash0"]));
    }

    [Fact]
    public void An_older_store_is_brought_up_to_date_and_keeps_its_revisions()
    {
        using var database = Connect();
        Migrator.Migrate(database, [Migrations.For(database)[0]]);
        new Revisions.RevisionCatalog(database).Register(Draft());
        Assert.Single(Store.Revisions.Unfinished());
        using var connection = database.OpenConnection();
        Assert.True(database.HasTable(connection, "reminders"));
    }

    [Fact]
    public void A_newer_store_is_refused_and_keeps_its_version()
    {
        Migrate("DROP TABLE solved_hashes");
        Assert.Contains("newer PlateSweep", Assert.Throws<StoreException>(Open).Message);
        using var database = Connect();
        using var connection = database.OpenConnection();
        Assert.False(database.HasTable(connection, "solved_hashes"));
        Assert.Equal(Migrations.For(database).Count + 1L, connection.Scalar("SELECT COUNT(*) FROM schema_versions"));
    }

    private void Migrate(params string[] later)
    {
        using var database = Connect();
        Migrator.Migrate(database, [.. Migrations.For(database), .. later]);
    }

    public sealed class OnSqlite() : StoreTests(null);

    public sealed class OnPostgres(PostgresServer server) : StoreTests(server);
}
