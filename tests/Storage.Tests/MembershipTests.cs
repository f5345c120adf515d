using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Configuration;
using Orleans.Runtime.Membership;
using Orleans.Runtime.MembershipService;

namespace PlateSweep.Storage.Tests;

/// <summary>Our clustering queries, through Orleans' own provider.</summary>
public sealed class MembershipTests(PostgresServer server) : TestStore(server)
{
    private static readonly DateTime Noon = new(2030, 1, 2, 12, 0, 0, DateTimeKind.Utc);
    private static readonly CancellationToken Never = CancellationToken.None;

    [Fact]
    public async Task Of_the_silos_that_join_at_one_version_only_one_gets_in()
    {
        var table = await Table();
        var version = await Next(table);
        var joined = await Task.WhenAll(Enumerable.Range(1, 6).Select(port => table.InsertRowAsync(Silo(port), version, Never)));
        Assert.Single(joined, isIn => isIn);
        var (member, _) = Assert.Single((await table.ReadAllAsync(Never)).Members);
        Assert.False(await table.InsertRowAsync(member, await Next(table), Never));
        Assert.Equal(1, (await (await Table()).ReadAllAsync(Never)).Version.Version);
    }

    [Fact]
    public async Task A_change_needs_the_latest_version_and_never_turns_back_a_sign_of_life()
    {
        var table = await Table();
        var silo = Silo(1);
        var stale = await Next(table);
        await table.InsertRowAsync(silo, stale, Never);
        await table.InsertRowAsync(Silo(2), await Next(table), Never);
        await table.UpdateIAmAliveAsync(Silo(1, alive: Noon.AddHours(1)), Never);
        silo.Status = SiloStatus.Dead;
        silo.AddSuspector(Silo(2).SiloAddress, Noon);
        var latest = await Next(table);
        Assert.False(await table.UpdateRowAsync(silo, stale.VersionEtag, stale, Never));
        Assert.False(await table.UpdateRowAsync(Silo(3), latest.VersionEtag, latest, Never));
        Assert.True(await table.UpdateRowAsync(silo, latest.VersionEtag, latest, Never));

        var read = await table.ReadAllAsync(Never);
        silo.IAmAliveTime = Noon.AddHours(1);
        Assert.Equal(3, read.Version.Version);
        Assert.Equal(
            [silo.ToFullString(), Silo(2).ToFullString()],
            read.Members.OrderBy(member => member.Item1.ProxyPort).Select(member => member.Item1.ToFullString()));
        Assert.Single((await table.ReadRowAsync(silo.SiloAddress, Never)).Members);
        Assert.Empty((await table.ReadRowAsync(Silo(3).SiloAddress, Never)).Members);
    }

    [Fact]
    public async Task Active_silos_are_gateways_and_only_those_long_dead_are_forgotten()
    {
        var table = await Table();
        foreach (var silo in new[] { Silo(1), Silo(2, SiloStatus.Dead), Silo(3, SiloStatus.Dead, Noon.AddDays(2)) })
        {
            await table.InsertRowAsync(silo, await Next(table), Never);
        }

        var gateways = Create<AdoNetGatewayListProvider>();
        await gateways.InitializeGatewayListProviderAsync(Never);
        Assert.Equal(101, Assert.Single(await gateways.GetGatewaysAsync(Never)).Port);
        Assert.Equal([new IPEndPoint(IPAddress.Loopback, 101)], Store.ReadMembership().Gateways);

        await table.CleanupDefunctSiloEntriesAsync(Noon.AddDays(1), Never);
        Assert.Equal([101, 103], (await table.ReadAllAsync(Never)).Members.Select(member => member.Item1.ProxyPort).Order());
        await table.DeleteMembershipTableEntriesAsync(Store.ReadMembership().ClusterId, Never);
        Assert.Empty((await (await Table()).ReadAllAsync(Never)).Members);
    }

    private static MembershipEntry Silo(int port, SiloStatus status = SiloStatus.Active, DateTime? alive = null) => new()
    {
        SiloAddress = SiloAddress.New(IPAddress.Loopback, port, generation: 7),
        SiloName = $"silo{port}",
        HostName = "host",
        ProxyPort = 100 + port,
        Status = status,
        StartTime = Noon,
        IAmAliveTime = alive ?? Noon,
    };

    private static async Task<TableVersion> Next(AdoNetClusteringTable table) => (await table.ReadAllAsync(Never)).Version.Next();

    private async Task<AdoNetClusteringTable> Table()
    {
        var table = Create<AdoNetClusteringTable>();
        await table.InitializeMembershipTableAsync(tryInitTableVersion: true, Never);
        return table;
    }

    private T Create<T>() => ActivatorUtilities.CreateInstance<T>(new ServiceCollection()
        .AddLogging()
        .Configure<ClusterOptions>(options => options.ClusterId = Store.ReadMembership().ClusterId)
        .Configure<AdoNetClusteringSiloOptions>(options =>
        {
            options.Invariant = Store.Invariant;
            options.DataSource = Store.DataSource;
        })
        .Configure<AdoNetClusteringClientOptions>(options =>
        {
            options.Invariant = Store.Invariant;
            options.DataSource = Store.DataSource;
        })
        .BuildServiceProvider());
}
