using System.Data.Common;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;

namespace PlateSweep.Grains.Tests;

/// <summary>A fingerprint's head names the solver that made it, and one without a head is of the first release.</summary>
public sealed class UpgradeTests(OneSilo cluster) : IClassFixture<OneSilo>
{
    [Fact]
    public async Task An_older_revision_goes_on_in_a_new_one_with_its_own_columns()
    {
        var study = Panels.Study("older", "{T: [0, 45], r: 30}");
        var draft = RevisionDraft.Of(study) with { Fingerprint = "0123abcd", Columns = [.. study.Columns.SkipLast(1)] };
        var old = cluster.Store.Revisions.Register(draft);
        await cluster.GrainOf(old).Start();
        Assert.Contains("goes on in revision 2", (await cluster.WaitForEnd(old)).Fault);

        var successor = cluster.Store.Revisions.Of("older")[1];
        await cluster.WaitForAllRows(successor);
        study.AssertSolvedRight(cluster.RowsOf(successor));
        Assert.Empty(cluster.RowsOf(old));
    }

    [Fact]
    public async Task An_older_revision_that_is_not_the_latest_only_stops()
    {
        var draft = RevisionDraft.Of(Panels.Study("overtaken", "{T: 0, r: 30}"));
        var old = cluster.Store.Revisions.Register(draft with { Fingerprint = "0123abcd" });
        cluster.Register(Panels.Study("overtaken", "{T: 45, r: 30}"));
        await cluster.GrainOf(old).Start();
        Assert.Contains("has revision 2", (await cluster.WaitForEnd(old)).Fault);
        Assert.Equal([0, 0], cluster.Store.Revisions.Of("overtaken").Select(revision => revision.Tally.Done));
    }

    [Fact]
    public async Task A_newer_revision_waits_for_silos_of_its_version()
    {
        var draft = RevisionDraft.Of(Panels.Study("newer", "{T: 0, r: 30}"));
        var newer = cluster.Store.Revisions.Register(draft with { Fingerprint = "9.0.0r999:0123" });
        await cluster.GrainOf(newer).Start();
        Assert.Contains("needs the solver 9.0.0r999", (await cluster.GrainOf(newer).Progress()).Hindrance);
        await cluster.GrainOf(newer).Pause();
        Assert.Equal(0, Assert.Single(cluster.Store.Revisions.Of("newer")).Tally.Done);
    }

    [Fact]
    public void A_silo_reads_no_study_that_does_not_match_its_revision()
    {
        var draft = RevisionDraft.Of(Panels.Study("mismatched", "{T: 0, r: 30}"));
        var library = cluster.Service<StudyLibrary>();
        long Registered(string fingerprint) => cluster.Store.Revisions.Register(draft with { Fingerprint = fingerprint }).Id;
        Assert.Throws<StoreException>(() => library.Get(Registered($"{draft.Fingerprint}0")));
        Assert.Throws<SiloUnavailableException>(() => library.Get(Registered("0123abcd")));
    }

    [Fact]
    public void The_database_refuses_a_row_as_the_first_release_writes_it()
    {
        var revision = cluster.Register(Panels.Study("guarded", "{T: 0, r: 30}"));
        using var insert = cluster.Store.DataSource.CreateCommand(
            $"INSERT INTO rows_{revision.Id} (point, hash, failed, n0) VALUES (0, 'a', FALSE, 0) ON CONFLICT DO NOTHING");
        Assert.Contains("needs_newer_silo", Assert.ThrowsAny<DbException>(() => insert.ExecuteNonQuery()).Message);
    }
}
