using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains;

/// <summary>A solver grain as the study grains of its own version call it.</summary>
internal interface IWorkerGrain : ISolverGrain
{
    Task<WorkerReport> Report();
}

/// <summary>What a solver's thread is doing.</summary>
internal enum WorkerStep
{
    /// <summary>It has no lease.</summary>
    Idle,

    /// <summary>It reads or writes the store, and holds a core without computing.</summary>
    Storing,

    /// <summary>It computes, or waits for a core, for memory or for the parts of its model.</summary>
    Solving,
}

/// <param name="Revision">That of its lease, unless it is idle.</param>
/// <param name="BusyCores">How many jobs its silo has on its cores.</param>
/// <param name="Jobs">How many times those cores have been given back.</param>
[GenerateSerializer, Immutable]
internal sealed record WorkerReport(SiloAddress Silo, WorkerStep Step, long Revision, int BusyCores, long Jobs);
