using Microsoft.Extensions.DependencyInjection;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Solving;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;

namespace PlateSweep.Grains.Tests;

public sealed class StudyGrainTests(OneSilo cluster) : IClassFixture<OneSilo>
{
    [Fact]
    public async Task A_study_finishes_with_the_right_row_for_every_point()
    {
        var study = Panels.Study("finishes", "{T: {from: 0, to: 90, step: 15}, r: [30, 40]}");
        var rows = await cluster.Finish(cluster.Register(study));
        Assert.DoesNotContain(rows, row => row.Failed);
        study.AssertSolvedRight(rows);
    }

    [Fact]
    public async Task A_point_that_fails_is_a_row_with_its_reason()
    {
        var study = Panels.Study("fails", "{T: 0, r: [30, 900, 40]}");
        var rows = await cluster.Finish(cluster.Register(study));
        Assert.Equal(["ok", "failed", "ok"], rows.Select(row => study.CellOf(row, "status").Text));
        Assert.NotEmpty(study.CellOf(rows[1], "message").ToString());
    }

    [Fact]
    public void A_solver_that_throws_fails_its_point_unless_the_cluster_is_to_blame()
    {
        var study = Panels.Study("throws", "{T: [0, 10, 20], r: 30}");
        var revision = cluster.Register(study);
        var (stored, metrics) =
            (new StoredStudy(revision, study), cluster.Host.Silos[0].ServiceProvider.GetRequiredService<SiloMetrics>());
        void Run(long point, Action fault) => new Batch(new Lease(point, 1), stored, cluster.Store, metrics, TimeProvider.System, trace: null).Run(
            _ =>
            {
                fault();
                return study.Fail(point, "It ran to its end.");
            },
            CancellationToken.None);

        var tries = 0;
        Run(0, () => throw new InvalidOperationException("Lost."));
        Run(1, () => GC.KeepAlive(new byte[tries++ == 0 ? int.MaxValue : 1]));
        Assert.Throws<SiloUnavailableException>(() => Run(2, () => throw new SiloUnavailableException()));
        Assert.Collection(
            cluster.Store.Rows.Read(revision, new RowQuery()).Select(row => study.CellOf(row, "message").Text),
            message => Assert.EndsWith("InvalidOperationException: Lost.", message),
            message => Assert.Equal("It ran to its end.", message));
    }

    [Fact]
    public async Task An_extended_study_solves_only_its_new_points()
    {
        await cluster.Finish(cluster.Register(Panels.Study("extended", "{T: [10, 30], r: 30}")));
        var study = Panels.Study("extended", "{T: [0, 10, 20, 30, 40], r: 30}");
        var revision = cluster.Register(study);
        study.AssertSolvedRight(await cluster.Finish(revision));
        Assert.Equal(new Tally(5, Done: 5, Failed: 0, Copied: 2), cluster.TallyOf(revision));
    }

    [Fact]
    public async Task A_long_study_lets_a_short_one_through_and_can_be_paused_and_resumed()
    {
        var endless = cluster.Register(Panels.Study("endless", "{T: {from: 0, to: 90, count: 50000000}, r: 30}"));
        await cluster.GrainOf(endless).Start();
        Assert.Single(await cluster.Finish(cluster.Register(Panels.Study("short", "{T: 0, r: 30}"))));
        await cluster.GrainOf(endless).Pause();
        Assert.Equal(new StudyStatus(IsRunning: false, Fault: null), await cluster.GrainOf(endless).Watch(TimeSpan.Zero));

        var paused = cluster.TallyOf(endless);
        await Task.Delay(300);
        Assert.Equal(paused, cluster.TallyOf(endless));

        await cluster.GrainOf(endless).Start();
        await Wait.Until(() => cluster.TallyOf(endless).Done > paused.Done);
        await cluster.GrainOf(endless).Pause();
    }

    [Fact]
    public async Task A_study_grain_that_is_lost_in_mid_run_carries_on_from_its_stored_state()
    {
        var revision = cluster.Register(Panels.Study("lost", "{T: {from: 0, to: 90, count: 120}, r: 30}"));
        var grain = cluster.GrainOf(revision);
        await grain.Start();
        await cluster.Host.DeactivateAsync(grain);
        Assert.False((await grain.Watch(TimeSpan.FromSeconds(28))).IsRunning);
        Assert.True(cluster.TallyOf(revision).IsComplete);
    }

    [Fact]
    public async Task A_study_whose_rows_cannot_be_stored_gives_up_and_says_why()
    {
        var revision = cluster.Register(Panels.Study("unstorable", "{T: [0, 10], r: 30}"));
        await using var drop = cluster.Store.DataSource.CreateCommand($"DROP TABLE rows_{revision.Id}");
        await drop.ExecuteNonQueryAsync();
        await cluster.GrainOf(revision).Start();
        Assert.Contains("no such table", (await cluster.GrainOf(revision).Watch(TimeSpan.FromSeconds(28))).Fault);
    }
}
