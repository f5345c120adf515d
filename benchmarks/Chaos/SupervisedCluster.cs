using PlateSweep.Storage;

namespace PlateSweep.Benchmarks.Chaos;

/// <summary>Three small silos and their own PostgreSQL. Silos that have ended are started again, as a supervisor would.</summary>
internal sealed class SupervisedCluster : IDisposable
{
    private const int Size = 3;

    /// <summary>369 MB, so that a model of a few thousand cells needs two or three silos.</summary>
    private const string HeapLimit = "0x16000000";

    private readonly List<SiloProcess> _silos = [];

    public SupervisedCluster()
    {
        Url = Server.NewDatabase();
        Store = Store.OpenDatabase(DatabaseUrl.Parse(Url));
    }

    public PostgresServer Server { get; } = new();

    public string Url { get; }

    public Store Store { get; }

    /// <summary>Those that are alive.</summary>
    public SiloProcess[] Silos => [.. _silos.Where(silo => silo.IsAlive)];

    public string Log => string.Join('\n', _silos.Select(silo => $"Process {silo.Id}:\n{silo.Log}"));

    /// <summary>Whether all silos serve, and the cluster has no other members.</summary>
    public bool IsWhole =>
        Silos is { Length: Size } silos && silos.All(silo => silo.HasStarted) && Store.ReadMembership().Gateways.Count == Size;

    public void StartMissing()
    {
        for (var count = Silos.Length; count < Size; count++)
        {
            string[] arguments = ["--database", Url, "--urls", "http://127.0.0.1:0"];
            _silos.Add(SiloProcess.Serve(arguments, ("DOTNET_GCHeapHardLimit", HeapLimit)));
        }
    }

    /// <summary>Waits for a condition while it keeps the silos running. A fault of the database counts as "not yet".</summary>
    public Task Until(Func<Task<bool>> condition, string goal) => Wait.Until(
        async () =>
        {
            StartMissing();
            try
            {
                return await condition();
            }
            catch (Exception fault) when (Store.IsOutage(fault) || fault is HttpRequestException)
            {
                return false;
            }
        },
        () => $"The goal was that {goal}.");

    public Task Until(Func<bool> condition, string goal) => Until(() => Task.FromResult(condition()), goal);

    public void Dispose()
    {
        _silos.ForEach(silo => silo.Dispose());
        Store.Dispose();
        Server.Dispose();
    }
}
