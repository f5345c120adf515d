using System.Collections.Concurrent;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Grains.Membership;

/// <summary>Finds the solvers and sub-meshes of the silos that are alive.</summary>
internal sealed class SiloDirectory(IGrainFactory grains, IClusterMembershipService membership)
{
    private readonly ConcurrentDictionary<SiloAddress, SiloCapacity> _capacities = new();
    private readonly ConcurrentDictionary<SiloAddress, bool> _departed = new();

    public void NoteDeparture(SiloAddress silo) => _departed[silo] = true;

    /// <summary>Whether a silo said that it was stopping.</summary>
    public bool HasDeparted(SiloAddress silo) => _departed.ContainsKey(silo);

    public bool IsDead(SiloAddress silo) => membership.CurrentSnapshot.GetSiloStatus(silo) == SiloStatus.Dead;

    /// <summary>The members of the cluster that are not stopping.</summary>
    public IEnumerable<SiloAddress> Silos() => membership.CurrentSnapshot.Members.Values
        .Where(silo => silo.Status == SiloStatus.Active && !HasDeparted(silo.SiloAddress))
        .Select(silo => silo.SiloAddress)
        .Order();

    /// <summary>The silos that take work, in the same order wherever it is asked. Each is called only the first time.</summary>
    public async Task<IReadOnlyList<SiloCapacity>> ActiveSilos()
    {
        var silos = Silos().ToList();
        await AnswersOf(silos.Where(silo => !_capacities.ContainsKey(silo)).Select(LearnCapacity));
        return [.. silos.Select(_capacities.GetValueOrDefault).OfType<SiloCapacity>()];
    }

    /// <summary>The active silos that run one version of the solver. During an upgrade there are two versions.</summary>
    public async Task<IReadOnlyList<SiloCapacity>> ActiveSilos(SolverVersion solver) =>
        [.. (await ActiveSilos()).Where(silo => SolverVersion.Of(silo.Solver) == solver)];

    /// <summary>Calls every solver of some silos, and returns the answers of those that could be reached.</summary>
    public Task<IReadOnlyList<T>> AskSolvers<T>(IEnumerable<SiloCapacity> silos, Func<ISolverGrain, Task<T>> call) =>
        AnswersOf(silos.SelectMany(SolversOn).Select(call));

    /// <summary>Makes the smallest call that shows a silo's grains to answer.</summary>
    public Task Ping(SiloAddress silo) => Solver(silo, 0).Describe();

    public Task AnnounceDeparture(SiloAddress leaving)
    {
        NoteDeparture(leaving);
        return Task.WhenAll(Silos().Select(silo => Solver(silo, 0).NoteDeparture(leaving)));
    }

    public IPartGrain SubMesh(SiloAddress silo, string solver, int part) =>
        grains.GetGrain<IPartGrain>(NamedSiloPlacement.Key(silo, $"{solver}/{part}"));

    /// <summary>The key of the solver that a sub-mesh grain works for, from the grain's own key.</summary>
    public static string SolverOf(string subMesh) => subMesh[(subMesh.IndexOf('/') + 1)..subMesh.LastIndexOf('/')];

    private static async Task<IReadOnlyList<T>> AnswersOf<T>(IEnumerable<Task<T>> calls)
    {
        List<T> answers = [];
        foreach (var call in calls.ToList())
        {
            try
            {
                answers.Add(await call);
            }
            catch (Exception)
            {
                // A silo that is going down may throw anything. It is left out.
            }
        }

        return answers;
    }

    private async Task<SiloCapacity> LearnCapacity(SiloAddress silo)
    {
        var capacity = await Solver(silo, 0).Describe();
        _capacities[silo] = capacity;
        return capacity;
    }

    private IEnumerable<ISolverGrain> SolversOn(SiloCapacity silo) =>
        Enumerable.Range(0, silo.Workers).Select(index => Solver(silo.Silo, index));

    private ISolverGrain Solver(SiloAddress silo, int index) =>
        grains.GetGrain<ISolverGrain>(NamedSiloPlacement.Key(silo, $"{index}"));
}
