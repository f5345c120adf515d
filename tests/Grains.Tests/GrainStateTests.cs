using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;
using PlateSweep.Grains.Coordination;
using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Tests;

/// <summary>Our queries, as Orleans' ADO.NET provider calls them.</summary>
public sealed class GrainStateTests(OneSilo cluster) : IClassFixture<OneSilo>
{
    private IGrainStorage Storage =>
        cluster.Host.Silos[0].ServiceProvider.GetRequiredKeyedService<IGrainStorage>(StudyGrain.StorageName);

    [Fact]
    public async Task State_is_written_read_and_cleared_but_never_from_a_stale_version()
    {
        var id = GrainId.Create(GrainType.Create("study"), GrainIdKeyExtensions.CreateIntegerKey(7));
        var current = await Read(id);
        var stale = await Read(id);
        Assert.False(current.RecordExists);

        current.State = new StudyState { IsRunning = true, Cursor = 5_000_000_000 };
        await Storage.WriteStateAsync("test", id, current);
        await Assert.ThrowsAsync<InconsistentStateException>(() => Storage.WriteStateAsync("test", id, stale));

        stale = await Read(id);
        Assert.Equal(current.State, stale.State);
        await Storage.WriteStateAsync("test", id, current);
        await Assert.ThrowsAsync<InconsistentStateException>(() => Storage.WriteStateAsync("test", id, stale));
        await Assert.ThrowsAsync<InconsistentStateException>(() => Storage.ClearStateAsync("test", id, stale));

        await Storage.ClearStateAsync("test", id, current);
        Assert.Equal(new StudyState(), (await Read(id)).State);
    }

    [Fact]
    public void State_is_stored_as_the_JSON_of_the_first_release()
    {
        const string Json = """{"is_running":true,"cursor":7,"fault":null,"most_silos":2,"lost":[{"start":7,"count":3}]}""";
        var state = new StudyState { IsRunning = true, Cursor = 7, MostSilos = 2, Lost = [new Lease(7, 3)] };
        var serializer = new StudyStateSerializer();
        Assert.Equal(Json, serializer.Serialize(state).ToString());
        Assert.True(serializer.Deserialize<StudyState>(new BinaryData(Json))?.IsSameAs(state));
    }

    private async Task<GrainState<StudyState>> Read(GrainId id)
    {
        var state = new GrainState<StudyState>(new StudyState());
        await Storage.ReadStateAsync("test", id, state);
        return state;
    }
}
