namespace PlateSweep.Grains.Interfaces;

/// <summary>One worker of one silo. It leases batches from study grains, solves them and stores their rows.</summary>
public interface ISolverGrain : IGrainWithStringKey
{
    /// <summary>What this solver's silo has to offer.</summary>
    Task<SiloCapacity> Describe();

    /// <summary>Tells this solver's silo that another is stopping on purpose, so that no point is blamed for it.</summary>
    Task NoteDeparture(SiloAddress silo);

    /// <summary>
    /// Makes sure the solver is at work on a revision, and returns the id of that assignment. A lease belongs to an
    /// assignment, so a solver that has lost its state is seen to hold none.
    /// </summary>
    Task<Guid> Work(long revision);

    /// <summary>Cancels the assignment to a revision, and returns when the rows it had are stored.</summary>
    Task Stop(long revision);
}

/// <param name="ModelBytes">The memory that the models in hand may take together.</param>
[GenerateSerializer, Immutable]
public sealed record SiloCapacity(SiloAddress Silo, int Workers, long ModelBytes)
{
    /// <summary>The version of its solver, as it heads a fingerprint. It is null for a silo of the first release.</summary>
    [Id(0)]
    public string? Solver { get; init; }
}
