using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Placement;

/// <summary>Finds the solvers and sub-meshes of the silos that are alive.</summary>
internal sealed class Roster(IGrainFactory grains, IClusterMembershipService membership)
{
    /// <summary>Whether a call failed because of the cluster, and not because of what was asked.</summary>
    public static bool IsOutage(Exception fault) => fault is OrleansException or TimeoutException;

    /// <summary>Calls every solver of the cluster, and returns the answers of those that could be reached.</summary>
    public async Task<IReadOnlyList<T>> AskSolvers<T>(Func<ISolverGrain, Task<T>> call) =>
        [.. (await Task.WhenAll(Silos().Select(silo => AskSolvers(silo, call)))).SelectMany(answers => answers)];

    /// <summary>A solver's sub-mesh grains: the first on its own silo, the others on the silos that follow in turn.</summary>
    public IReadOnlyList<ISubMeshGrain> SubMeshesOf(string solver, int parts)
    {
        var home = NamedSiloPlacement.SiloOf(solver);
        List<SiloAddress> silos = [home, .. Silos().Where(silo => !silo.Equals(home)).OrderBy(silo => silo.CompareTo(home) < 0)];
        var keys = Enumerable.Range(0, parts)
            .Select(part => NamedSiloPlacement.Key(silos[part % silos.Count], $"{solver}/{part}"));
        return [.. keys.Select(key => grains.GetGrain<ISubMeshGrain>(key))];
    }

    private IEnumerable<SiloAddress> Silos() => membership.CurrentSnapshot.Members.Values
        .Where(silo => silo.Status == SiloStatus.Active)
        .Select(silo => silo.SiloAddress)
        .Order();

    private async Task<T[]> AskSolvers<T>(SiloAddress silo, Func<ISolverGrain, Task<T>> call)
    {
        ISolverGrain Solver(int index) => grains.GetGrain<ISolverGrain>(NamedSiloPlacement.Key(silo, $"{index}"));
        try
        {
            return await Task.WhenAll(Enumerable.Range(0, await Solver(0).CountWorkers()).Select(index => call(Solver(index))));
        }
        catch (Exception fault) when (IsOutage(fault))
        {
            return [];
        }
    }
}
