using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Membership;
using PlateSweep.Grains.Placement;

namespace PlateSweep.Grains.Coordination;

/// <summary>One round of a study's calls to its solvers, which puts them to work and shows which of them are there.</summary>
/// <param name="silent">The silos of which some solver did not answer.</param>
internal sealed class SolverPoll(
    SiloDirectory directory, long revision, IReadOnlyList<Guid> assignments, IReadOnlyList<SiloCapacity> answering,
    IReadOnlySet<SiloAddress> silent)
{
    public static async Task<SolverPoll> Take(SiloDirectory directory, IReadOnlyList<SiloCapacity> silos, long revision)
    {
        var answers = await directory.AskSolvers(silos, async solver => (Solver: solver, Id: await solver.Work(revision)));
        var bySilo = answers.ToLookup(each => NamedSiloPlacement.SiloOf(each.Solver.GetPrimaryKeyString()));
        var answering = silos.Where(silo => bySilo[silo.Silo].Count() == silo.Workers).ToList();
        var silent = silos.Except(answering).Select(silo => silo.Silo).ToHashSet();
        return new SolverPoll(directory, revision, [.. answers.Select(each => each.Id)], answering, silent);
    }

    /// <summary>On a silent silo that is not known to be dead, an assignment may still compute: only the call was lost.</summary>
    /// <param name="silo">Null if it is not known.</param>
    public bool HasEnded(Guid assignment, SiloAddress? silo) =>
        !assignments.Contains(assignment) && (silo is null || !silent.Contains(silo) || directory.IsDead(silo));

    /// <summary>Asks the solvers what they are doing, and may then end their assignments. The next poll makes new ones.</summary>
    public async Task RestartIf(Func<IReadOnlyList<WorkerReport>, bool> areStuck)
    {
        var answers = await directory.AskSolvers(
            answering, async solver => (Solver: solver, Report: await solver.AsReference<IWorkerGrain>().Report()));
        if (areStuck([.. answers.Select(each => each.Report)]))
        {
            // One that waits for the database tries again by itself, and would lose the rows that it has in hand.
            var stuck = answers.Where(each => each.Report.Step != WorkerStep.Storing);
            Task.WhenAll(stuck.Select(each => each.Solver.Stop(revision))).Ignore();
        }
    }
}
