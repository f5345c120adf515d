using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Storage;

namespace PlateSweep.Storage.Tests;

/// <summary>Our queries for grain state and reminders, through Orleans' own providers.</summary>
public abstract class ProviderTests(PostgresServer? server) : TestStore(server)
{
    private static readonly DateTime Noon = new(2030, 1, 2, 12, 0, 0, DateTimeKind.Utc);

    [Fact]
    public async Task State_is_written_only_over_the_version_that_was_read()
    {
        using var host = await StartProviders();
        var storage = host.Services.GetRequiredKeyedService<IGrainStorage>("test");
        var grain = Study(26);
        var first = new GrainState<List<string>>(["a"]);
        var stale = new GrainState<List<string>>(["b"]);
        await storage.WriteStateAsync("study", grain, first);
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.WriteStateAsync("study", grain, stale));
        var read = new GrainState<List<string>>([]);
        first.State = ["c"];
        await storage.WriteStateAsync("study", grain, first);
        await storage.ReadStateAsync("study", grain, read);
        Assert.Equal(["c"], read.State);

        await storage.ClearStateAsync("study", grain, read);
        await Assert.ThrowsAsync<InconsistentStateException>(() => storage.ClearStateAsync("study", grain, first));
        await storage.ReadStateAsync("study", grain, read);
        Assert.False(read.RecordExists);
    }

    [Fact]
    public async Task A_reminder_is_replaced_and_is_removed_only_at_its_latest_version()
    {
        using var host = await StartProviders();
        var table = host.Services.GetRequiredService<IReminderTable>();
        var first = await table.UpsertRow(Reminder(Study(1), "wake", days: 1)) ?? "";
        var second = await table.UpsertRow(Reminder(Study(1), "wake", days: 40)) ?? "";
        await table.UpsertRow(Reminder(Study(1), "other", days: 1));
        var read = await table.ReadRow(Study(1), "wake");
        Assert.Equal((Noon, TimeSpan.FromDays(40), second), (read?.StartAt, read?.Period, read?.ETag));

        Assert.False(await table.RemoveRow(Study(1), "wake", first));
        Assert.True(await table.RemoveRow(Study(1), "wake", second));
        Assert.Equal("other", Assert.Single((await table.ReadRows(Study(1))).Reminders).ReminderName);
        await table.TestOnlyClearTable();
        Assert.Empty((await table.ReadRows(Study(1))).Reminders);
    }

    [Fact]
    public async Task An_arc_of_the_ring_has_the_reminders_after_its_start_and_up_to_its_end()
    {
        using var host = await StartProviders();
        var table = host.Services.GetRequiredService<IReminderTable>();
        var ring = Enumerable.Range(1, 8).Select(key => Study(key)).OrderBy(grain => grain.GetUniformHashCode()).ToList();
        await Task.WhenAll(ring.Select(grain => table.UpsertRow(Reminder(grain, "wake", days: 1))));
        foreach (var (start, length) in Enumerable.Range(0, 8).SelectMany(start => new[] { (start, 1), (start, 5), (start, 8) }))
        {
            var arc = Enumerable.Range(start + 1, length).Select(place => ring[place % 8]).ToList();
            var found = await table.ReadRows(ring[start].GetUniformHashCode(), arc[^1].GetUniformHashCode());
            Assert.Equal(arc.Order(), found.Reminders.Select(reminder => reminder.GrainId).Order());
        }
    }

    [Fact]
    public async Task A_deleted_revision_takes_its_own_state_and_reminders_along()
    {
        using var host = await StartProviders();
        var storage = host.Services.GetRequiredKeyedService<IGrainStorage>("test");
        var table = host.Services.GetRequiredService<IReminderTable>();
        var revisions = Enumerable.Range(0, 11).Select(index => Store.Revisions.Register(Sample.Draft($"{index}"))).ToArray();
        foreach (var grain in revisions[^2..].Select(revision => Study(revision.Id)))
        {
            await storage.WriteStateAsync("study", grain, new GrainState<List<string>>(["a"]));
            await table.UpsertRow(Reminder(grain, "wake", days: 1));
        }

        Store.Revisions.Delete([revisions[^1]]);
        foreach (var (revision, isKept) in new[] { (revisions[^2], true), (revisions[^1], false) })
        {
            var state = new GrainState<List<string>>([]);
            await storage.ReadStateAsync("study", Study(revision.Id), state);
            Assert.Equal((isKept, isKept), (state.RecordExists, await table.ReadRow(Study(revision.Id), "wake") is not null));
        }
    }

    private static GrainId Study(long key) =>
        GrainId.Create(GrainType.Create("study"), GrainIdKeyExtensions.CreateIntegerKey(key));

    private static ReminderEntry Reminder(GrainId grain, string name, int days) =>
        new() { GrainId = grain, ReminderName = name, StartAt = Noon, Period = TimeSpan.FromDays(days) };

    /// <summary>Starts the providers of a silo, and nothing else of it.</summary>
    private async Task<IHost> StartProviders()
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { DisableDefaults = true });
        builder.UseOrleans(silo => silo
            .UseLocalhostClustering()
            .UseAdoNetReminderService((AdoNetReminderTableOptions options) =>
            {
                options.Invariant = Store.Invariant;
                options.DataSource = Store.DataSource;
            })
            .AddAdoNetGrainStorage("test", (AdoNetGrainStorageOptions options) =>
            {
                options.Invariant = Store.Invariant;
                options.DataSource = Store.DataSource;
            }));
        var host = builder.Build();
        var lifecycle = ActivatorUtilities.CreateInstance<SiloLifecycleSubject>(host.Services);
        var storage = host.Services.GetRequiredKeyedService<IGrainStorage>("test");
        Assert.IsType<AdoNetGrainStorage>(storage).Participate(lifecycle);
        await lifecycle.OnStart();
        await host.Services.GetRequiredService<IReminderTable>().StartAsync(CancellationToken.None);
        return host;
    }

    public sealed class OnSqlite() : ProviderTests(null);

    public sealed class OnPostgres(PostgresServer server) : ProviderTests(server);
}
