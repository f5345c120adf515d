namespace PlateSweep.Grains.Interfaces;

/// <summary>One worker of one silo. It leases batches from study grains, solves them and stores their rows.</summary>
public interface ISolverGrain : IGrainWithStringKey
{
    /// <summary>How many solvers this one's silo has.</summary>
    Task<int> CountWorkers();

    /// <summary>
    /// Makes sure the solver is at work on a revision, and returns the id of that shift. A lease belongs to a shift, so a
    /// solver that has lost its memory is seen to hold none.
    /// </summary>
    Task<Guid> Work(long revision);

    /// <summary>Cancels the shift on a revision, and returns when the rows it had are stored.</summary>
    Task Stop(long revision);
}
