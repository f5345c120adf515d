using PlateSweep.Grains.Coordination;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Resources;
using PlateSweep.Grains.Workers;

namespace PlateSweep.Grains.Tests;

[Trait("Category", "Quick")]
public sealed class SchedulingTests
{
    [Fact]
    public void Every_position_is_completed_once_however_leases_are_cut_short_or_lost()
    {
        var random = new Random(1);
        var table = new LeaseTable(5000, start: 0);
        var completions = new int[5000];
        Guid[] assignments = [Guid.NewGuid(), Guid.NewGuid(), Guid.NewGuid()];
        var leases = new Lease?[assignments.Length];
        while (!table.IsDone)
        {
            var index = random.Next(assignments.Length);
            if (leases[index] is { } lease && random.Next(5) > 0)
            {
                var count = random.Next(lease.Count + 1);
                table.Complete(assignments[index], count);
                for (var offset = 0; offset < count; offset++)
                {
                    completions[lease.Start + offset]++;
                }
            }

            leases[index] = table.Lease(assignments[index], random.Next(1, 40));
            var firstUndone = completions.IndexOf(0);
            Assert.Equal(firstUndone < 0 ? completions.Length : firstUndone, table.Cursor);
        }

        Assert.All(completions, count => Assert.Equal(1, count));
    }

    [Fact]
    public void A_lease_that_was_taken_back_cannot_be_completed()
    {
        var table = new LeaseTable(10, start: 4);
        var assignment = Guid.NewGuid();
        Assert.Equal(new Lease(4, 6), table.Lease(assignment, 100));
        table.TakeBack(assignment);
        table.Complete(assignment, 6);
        Assert.Equal((4, 6), (table.Cursor, table.Waiting));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Only_the_points_that_kill_are_given_up_though_their_neighbours_die_with_them(int seed)
    {
        var random = new Random(seed);
        var schedule = new Schedule(new LeaseTable(500, start: 0), new LostLeases([]));
        Guid[] assignments = [Guid.NewGuid(), Guid.NewGuid(), Guid.NewGuid()];
        long[] killers = [17, 18, 140, 499];
        var offers = new Offer?[assignments.Length];
        var givenUp = new List<long>();
        while (!schedule.Leases.IsDone)
        {
            var index = random.Next(assignments.Length);
            if (offers[index] is not { Lease: { } lease } offer)
            {
                offers[index] = schedule.Offer(assignments[index], assignments.Length);
            }
            else if (offer.Verdict is null && killers.Any(point => point >= lease.Start && point < lease.Start + lease.Count))
            {
                Array.ForEach(assignments, schedule.Lose);
                Array.Clear(offers);
            }
            else
            {
                givenUp.AddRange(offer.Verdict is null ? [] : [lease.Start]);
                schedule.Complete(assignments[index], lease.Count, lease.Count * TimeSpan.FromMilliseconds(10));
                offers[index] = null;
            }
        }

        Assert.Equal(killers, givenUp.Order());
    }

    [Fact]
    public void Leases_grow_to_the_target_time_and_shrink_towards_the_end()
    {
        var sizer = new LeaseSizer();
        var sizes = new List<int>();
        for (var lease = 0; lease < 6; lease++)
        {
            sizes.Add(sizer.Size(waiting: 1_000_000, solvers: 2));
            sizer.Record(sizes[^1], sizes[^1] * TimeSpan.FromMilliseconds(3));
        }

        Assert.Equal([1, 4, 16, 64, 133, 133], sizes);
        Assert.Equal((10, 1), (sizer.Size(waiting: 40, solvers: 2), sizer.Size(waiting: 1, solvers: 2)));
        sizer.Record(1, TimeSpan.FromSeconds(5));
        Assert.Equal(1, sizer.Size(waiting: 1_000_000, solvers: 2));
    }

    [Fact]
    public async Task Jobs_run_off_the_thread_pool_and_as_many_at_once_as_there_are_cores()
    {
        var cores = new Cores(2);
        using var pair = new Barrier(2);
        var threads = Enumerable.Range(0, 6).Select(_ => new WorkerThread(cores)).ToList();
        var running = 0;
        var seen = await Task.WhenAll(threads.Select(thread => thread.Run(() =>
        {
            var count = Interlocked.Increment(ref running);
            Assert.False(Thread.CurrentThread.IsThreadPoolThread);

            // Between the barriers two jobs are at work, and no core is left for a third.
            Assert.True(pair.SignalAndWait(Wait.Limit));
            var free = cores.Count - cores.Busy;
            Assert.True(pair.SignalAndWait(Wait.Limit));
            Assert.Equal(0, free);
            Interlocked.Decrement(ref running);
            return count;
        })));
        threads.ForEach(thread => thread.Dispose());
        Assert.Equal(2, seen.Max());
        Assert.Equal(0, cores.Busy);
    }
}
