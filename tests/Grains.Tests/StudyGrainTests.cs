using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Monitoring;
using PlateSweep.Grains.Solving;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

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
        var stored = new StoredStudy(cluster.Register(study), study);
        void Run(long position, Func<long, ResultRow> solve) =>
            NewBatch(stored, new Lease(position, 1), TimeProvider.System).Run(solve, CancellationToken.None);

        var tries = 0;
        ResultRow RunOutOfMemoryOnce(long point)
        {
            tries++;
            GC.KeepAlive(new byte[tries == 1 ? int.MaxValue : 1]);
            return study.Fail(point, "It ran to its end.");
        }

        Run(0, _ => throw new InvalidOperationException("Lost."));
        Run(1, RunOutOfMemoryOnce);
        Assert.Throws<SiloUnavailableException>(() => Run(2, _ => throw new SiloUnavailableException()));
        Assert.Collection(
            cluster.RowsOf(stored.Revision).Select(row => study.CellOf(row, "message").Text),
            message => Assert.EndsWith("InvalidOperationException: Lost.", message),
            message => Assert.Equal("It ran to its end.", message));
    }

    [Theory]
    [InlineData(10, 20)]
    [InlineData(100, 8)]
    [InlineData(5000, 1)]
    public void A_batch_stops_after_twice_the_time_that_its_lease_was_sized_for(int milliseconds, int points)
    {
        var study = Panels.Sweep($"overrun-{milliseconds}", 20);
        var stored = new StoredStudy(cluster.Register(study), study);
        var clock = new FakeTimeProvider();
        var cost = TimeSpan.FromMilliseconds(milliseconds);
        ResultRow Solve(long point)
        {
            clock.Advance(cost);
            return study.Fail(point, "It took its time.");
        }

        var outcome = NewBatch(stored, new Lease(0, 20), clock).Run(Solve, CancellationToken.None);
        Assert.Equal(new BatchOutcome(points, points * cost), outcome);
        Assert.Equal(points, cluster.TallyOf(stored.Revision).Done);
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
        var endless = cluster.Register(Panels.Sweep("endless", 50_000_000));
        await cluster.GrainOf(endless).Start();
        Assert.Single(await cluster.Finish(cluster.Register(Panels.Study("short", "{T: 0, r: 30}"))));
        await cluster.GrainOf(endless).Pause();
        Assert.Equal(new StudyStatus(IsRunning: false, Fault: null), await cluster.GrainOf(endless).Watch(TimeSpan.Zero));

        // A study that was still running would get its turns beside this one.
        var paused = cluster.TallyOf(endless);
        await cluster.Finish(cluster.Register(Panels.Sweep("meanwhile", 20)));
        Assert.Equal(paused, cluster.TallyOf(endless));

        await cluster.GrainOf(endless).Start();
        await Wait.Until(() => cluster.TallyOf(endless).Done > paused.Done);
        await cluster.GrainOf(endless).Pause();
    }

    [Fact]
    public async Task A_study_grain_that_is_lost_in_mid_run_carries_on_from_its_stored_state()
    {
        var revision = cluster.Register(Panels.Sweep("lost", 120));
        var grain = cluster.GrainOf(revision);
        await grain.Start();
        await cluster.Host.DeactivateAsync(grain);
        Assert.Null((await cluster.WaitForEnd(revision)).Fault);
        Assert.Equal(new Tally(120, Done: 120, Failed: 0, Copied: 0), cluster.TallyOf(revision));
    }

    [Fact]
    public async Task A_study_whose_rows_cannot_be_stored_gives_up_and_says_why()
    {
        var revision = cluster.Register(Panels.Study("unstorable", "{T: [0, 10], r: 30}"));
        await using var drop = cluster.Store.DataSource.CreateCommand($"DROP TABLE rows_{revision.Id}");
        await drop.ExecuteNonQueryAsync();
        await cluster.GrainOf(revision).Start();
        Assert.Contains("no such table", (await cluster.WaitForEnd(revision)).Fault);
    }

    [Fact]
    public async Task Rows_that_were_lost_after_they_were_reported_are_solved_again_before_the_study_ends()
    {
        var solver = new GatedSolver();
        await using var own = await Cluster.Start(1, solver.Options);
        var revision = own.Register(Panels.Sweep("failover", 10));
        solver.OpenBelow(9);
        await own.GrainOf(revision).Start();
        await Wait.Until(() => own.TallyOf(revision).Done == 9);

        // This is what a failover to a replica that lagged leaves behind.
        await using var lose = own.Store.DataSource.CreateCommand(
            $"DELETE FROM rows_{revision.Id} WHERE point IN (2, 3); UPDATE revisions SET done = done - 2, failed = failed - 2");
        await lose.ExecuteNonQueryAsync();
        solver.Open();
        Assert.Null((await own.WaitForEnd(revision)).Fault);
        Assert.Equal(Enumerable.Range(0, 10), own.RowsOf(revision).Select(row => (int)row.Point));
    }

    [Fact]
    public async Task A_study_whose_count_of_rows_is_damaged_gives_up_after_one_more_round()
    {
        var revision = cluster.Register(Panels.Study("miscounted", "{T: [0, 10], r: 30}"));
        await using var damage = cluster.Store.DataSource.CreateCommand(
            $"UPDATE revisions SET done = -1 WHERE id = {revision.Id}");
        await damage.ExecuteNonQueryAsync();
        await cluster.GrainOf(revision).Start();
        Assert.Contains("the store counts 1 of 2", (await cluster.WaitForEnd(revision)).Fault);
    }

    [Fact]
    public async Task A_fault_of_ours_in_asking_for_work_is_logged_once_and_stops_the_study()
    {
        static Task Interfere(string method) =>
            method == nameof(IStudyGrain.Lease) ? throw new InvalidOperationException("Broken.") : Task.CompletedTask;
        await using var own = await Cluster.Start(1, new WorkerOptions { Workers = 1 }, interfere: Interfere);
        var revision = own.Register(Panels.Sweep("swallowed", 2));
        await own.GrainOf(revision).Start();
        Assert.Equal("Broken.", (await own.WaitForEnd(revision)).Fault);
        Assert.Single(own.Log.Text.Split('\n'), line => line.StartsWith("A solver could not work", StringComparison.Ordinal));
    }

    private Batch NewBatch(StoredStudy stored, Lease lease, TimeProvider clock) =>
        new(lease, stored, cluster.Store, cluster.Service<SiloMetrics>(), clock, NullLogger.Instance, trace: null);
}
