using PlateSweep.Grains;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Tests;

public sealed class CompatibilityTests
{
    [Fact]
    public async Task Standing_tells_a_stopped_study_from_a_running_and_a_finished_one()
    {
        using var workspace = new Workspace();
        using var store = new StoreAddress(workspace.Data).Open();
        var revision = store.Revisions.Register(RevisionDraft.Of(Study.Load(workspace.Study, [])));
        await using var silo = await EmbeddedSilo.StartAsync(store, new WorkerOptions { Workers = 1 });
        var grain = silo.Grains.GetGrain<IStudyGrain>(revision.Id);

        // The first call activates the grain, which on a loaded machine may take longer than Standing waits.
        await grain.Watch(TimeSpan.Zero);
        Assert.Equal(new Standing(RunState.Stopped), await Standing.Ask(grain, store));

        var heldUp = await Standing.Ask(new ScriptedSilo { Hindrance = "The disk is full." }, store);
        Assert.Equal(new Standing(RunState.Running, "Held up: The disk is full.", heldUp.Silos), heldUp);
        Assert.NotNull(heldUp.Silos);

        await grain.Start();
        await Wait.For(() => grain.Watch(TimeSpan.Zero), status => !status.IsRunning);
        Assert.Equal(new Standing(RunState.Finished), await Standing.Ask(grain, store));
    }

    [Fact]
    public void A_silent_silo_leaves_the_standing_unknown() => Assert.Equal(
        new Standing(RunState.Unknown, "The study's silo does not answer. If it has died, another will take over."),
        Standing.Silent);
}
