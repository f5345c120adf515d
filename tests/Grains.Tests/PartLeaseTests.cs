using Microsoft.Extensions.Time.Testing;
using Orleans.Metadata;
using Orleans.Runtime.GrainDirectory;
using PlateSweep.Grains.Coordination;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Placement;
using PlateSweep.Grains.SubMeshes;

namespace PlateSweep.Grains.Tests;

/// <summary>Calls to the parts of a model are lost, or come late, while every silo lives.</summary>
public sealed class PartLeaseTests
{
    private static readonly WorkerOptions TwoParts = new() { Workers = 1, Parts = 2 };
    private static readonly Piece Nothing = new([], 0);

    [Fact]
    public async Task Memory_whose_release_is_lost_is_freed_by_itself()
    {
        var clock = new FakeTimeProvider();
        static Task LoseEnds(string method) =>
            method == nameof(IPartGrain.End) ? throw new TimeoutException() : Task.CompletedTask;
        await using var cluster = await Cluster.Start(2, TwoParts, clock: clock, interfere: LoseEnds);
        await cluster.Finish(cluster.Register(Panels.Study("unreleased", "{T: 15, r: 30}")));
        Assert.True(cluster.Reserved > 0);

        await Wait.Until(() =>
        {
            clock.Advance(PartLease.RenewalPeriod);
            return cluster.Reserved == 0;
        });
        Assert.Contains("stopped renewing its lease", cluster.Log.Text);
    }

    [Fact]
    public async Task Calls_that_time_out_start_the_point_again_and_are_not_held_against_it()
    {
        var losses = 0;
        Task LoseBinds(string method) =>
            method == nameof(IPartGrain.Bind) && Interlocked.Increment(ref losses) <= 2 * LostLeases.GivenUpAfter
                ? throw new TimeoutException()
                : Task.CompletedTask;
        await using var cluster = await Cluster.Start(2, TwoParts, interfere: LoseBinds);
        var study = Panels.Study("timeouts", "{T: 15, r: 30}");
        study.AssertSolvedRight(await cluster.Finish(cluster.Register(study)));
        await Wait.Until(() => cluster.Reserved == 0);
    }

    [Fact]
    public async Task Polls_that_time_out_take_no_point_from_a_living_solver()
    {
        var solver = new GatedSolver();
        var clock = new FakeTimeProvider();
        var polls = 0;
        Task LoseLaterPolls(string method) => method == nameof(ISolverGrain.Work) && Interlocked.Increment(ref polls) > 1
            ? throw new TimeoutException()
            : Task.CompletedTask;
        await using var cluster = await Cluster.Start(1, solver.Options, clock: clock, interfere: LoseLaterPolls);
        var grain = cluster.GrainOf(cluster.Register(Panels.Sweep("polls", 2)));
        await grain.Start();
        await Wait.Until(async () => (await grain.Progress()).Silos is [{ Busy: 1 }]);

        await Wait.Until(() =>
        {
            clock.Advance(PartLease.RenewalPeriod);
            return polls > 4;
        });

        Assert.Equal(1, Assert.Single((await grain.Progress()).Silos).Busy);
        Assert.DoesNotContain("took a lease back", cluster.Log.Text);
    }

    [Fact]
    public async Task A_silo_that_cannot_read_the_study_fails_no_point()
    {
        await using var cluster = await Cluster.Start(1, TwoParts);
        var grain = PartOnFirstSilo(cluster, part: 0);
        await grain.Begin(1);
        var fault = await Assert.ThrowsAnyAsync<Exception>(async () =>
            _ = await grain.Reserve(1, revision: 99, parts: [0], bytes: 1) ?? await Wait.For(() => grain.Fetch(1, offset: 0)));
        Assert.True(Outage.Explains(fault), $"{fault}");
    }

    [Fact]
    public async Task A_lease_lasts_while_it_is_renewed_and_late_calls_of_earlier_ones_do_not_touch_it()
    {
        var clock = new FakeTimeProvider();
        await using var cluster = await Cluster.Start(1, TwoParts, clock: clock);
        var revision = cluster.Register(Panels.Sweep("late", 2));
        var grain = PartOnFirstSilo(cluster, part: 0);
        await grain.Begin(1);
        await grain.Begin(2);
        await grain.Reserve(2, revision.Id, parts: [0], bytes: 1000);

        await Assert.ThrowsAsync<LeaseEndedException>(() => grain.Begin(1));
        await Assert.ThrowsAsync<LeaseEndedException>(() => grain.Stage(1, Nothing));
        await grain.End(1);
        for (var period = 0; period < 3 * PartLease.MostMissedRenewals; period++)
        {
            clock.Advance(PartLease.RenewalPeriod);
            await grain.Renew(2);
        }

        Assert.Equal(1000, cluster.Reserved);

        // An end that overtakes its beginning leaves no lease behind.
        await grain.End(2);
        await grain.End(3);
        await Assert.ThrowsAsync<LeaseEndedException>(() => grain.Begin(3));
        Assert.Equal(0, cluster.Reserved);
    }

    /// <summary>Were the grains in Orleans' directory, about half of their entries would be on the silo that dies.</summary>
    [Fact]
    public async Task Parts_keep_their_leases_when_a_silo_dies_that_has_nothing_to_do_with_them()
    {
        await using var cluster = await Cluster.Start(2, TwoParts, clock: new FakeTimeProvider());
        var revision = cluster.Register(Panels.Sweep("bystanders", 2));
        IPartGrain[] grains = [.. Enumerable.Range(0, 20).Select(part => PartOnFirstSilo(cluster, part))];
        await Task.WhenAll(grains.Select(grain => grain.Begin(1)));

        var victim = cluster.Host.Silos[1];
        await cluster.Host.KillSiloAsync(victim);
        await Wait.Until(() => cluster.Service<SiloDirectory>().IsDead(victim.SiloAddress));
        await cluster.GrainOf(revision, cluster.Host.Silos[0]).Progress();

        Assert.Null(await Record.ExceptionAsync(() => Task.WhenAll(grains.Select(grain => grain.Stage(1, Nothing)))));
    }

    [Theory]
    [InlineData("solver", true)]
    [InlineData("submesh", true)]
    [InlineData("study", false)]
    public async Task No_directory_is_asked_for_a_grain_whose_key_names_its_silo(string name, bool isNamed)
    {
        await using var cluster = await Cluster.Start(1, TwoParts);
        var type = GrainType.Create(name);
        var properties = cluster.Service<GrainPropertiesResolver>().GetGrainProperties(type);
        Assert.Equal(isNamed, cluster.Service<IGrainDirectoryResolver>().TryResolveGrainDirectory(type, properties, out _));
    }

    private static IPartGrain PartOnFirstSilo(Cluster cluster, int part)
    {
        var silo = cluster.Host.Silos[0].SiloAddress;
        return cluster.Service<SiloDirectory>().SubMesh(silo, NamedSiloPlacement.Key(silo, "test"), part);
    }
}
