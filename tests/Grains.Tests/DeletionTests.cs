namespace PlateSweep.Grains.Tests;

/// <summary>A revision is deleted without its grain being told, as when a read activates the grain just then.</summary>
public sealed class DeletionTests
{
    [Fact]
    public async Task A_grain_writes_nothing_once_its_revision_is_deleted()
    {
        await using var cluster = await Cluster.Start(silos: 1, new GatedSolver().Options);
        var revision = cluster.Register(Panels.Sweep("deleted", 10));
        await cluster.GrainOf(revision).Start();
        Assert.Equal((1, 1), (cluster.Count("grain_states"), cluster.Count("reminders")));

        cluster.Store.Revisions.Delete([revision]);
        await cluster.GrainOf(revision).Pause();
        await cluster.GrainOf(revision).Start();
        Assert.Equal((0, 0), (cluster.Count("grain_states"), cluster.Count("reminders")));
    }

    [Fact]
    public async Task A_grain_takes_back_what_it_wrote_while_its_revision_was_deleted()
    {
        await using var cluster = await Cluster.Start(silos: 1, new GatedSolver().Options);
        var revision = cluster.Register(Panels.Sweep("deleted", 10));
        await using var trigger = cluster.Store.DataSource.CreateCommand(
            "CREATE TRIGGER race BEFORE INSERT ON reminders BEGIN DELETE FROM sources; DELETE FROM revisions; END");
        await trigger.ExecuteNonQueryAsync();

        await cluster.GrainOf(revision).Start();
        Assert.Equal((0, 0, 0), (cluster.Count("revisions"), cluster.Count("grain_states"), cluster.Count("reminders")));
    }
}
