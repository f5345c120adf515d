using Orleans.Concurrency;
using PlateSweep.Grains.Interfaces;
using PlateSweep.Grains.Placement;
using PlateSweep.Storage;

namespace PlateSweep.Grains.Coordination;

/// <remarks>Reentrant, so that no solver waits for a watcher, a roll call or the database.</remarks>
[Reentrant, GrainType("study")]
internal sealed class StudyGrain(
    [PersistentState("study", StudyGrain.StorageName)] IPersistentState<StudyState> state, Store store, Roster roster)
    : Grain, IStudyGrain
{
    public const string StorageName = "studies";

    private const int FaultsPerSolver = 3;
    private static readonly TimeSpan RollCallPeriod = TimeSpan.FromSeconds(1);

    private readonly Pace _pace = new();
    private Ledger _ledger = new(0, 0);
    private Run? _run;
    private string? _fault;
    private Task _saving = Task.CompletedTask;

    private long Revision => this.GetPrimaryKeyLong();

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        var revision = Revision;
        var tally = await Task.Run(() => store.Revisions.TallyOf(revision), cancellationToken);

        // The rows are the truth. If the cursor claims more than they show, go over all points again.
        _ledger = new Ledger(tally.Points, state.State.Cursor <= tally.Done ? state.State.Cursor : 0);
        if (state.State.IsRunning)
        {
            Begin();
        }
    }

    public Task Start()
    {
        Begin();
        return CallRoll();
    }

    public async Task Pause()
    {
        var ending = End(fault: null);
        await roster.AskSolvers(async solver =>
        {
            await solver.Stop(Revision);
            return true;
        });
        await ending;
    }

    public async Task<StudyStatus> Watch(TimeSpan patience)
    {
        if (_run is { } run)
        {
            await Task.WhenAny(run.Ended.Task, Task.Delay(patience));
        }

        return new StudyStatus(_run is not null, _fault);
    }

    public Task<Offer> Lease(Guid shift)
    {
        var lease = _run is { } run ? _ledger.Lease(shift, _pace.Size(_ledger.Waiting, run.Solvers)) : null;
        return Task.FromResult(new Offer(lease, _run is not null));
    }

    public Task Complete(Guid shift, int points, TimeSpan elapsed)
    {
        _ledger.Complete(shift, points);
        _pace.Record(points, elapsed);
        _run?.FaultsInARow = 0;
        return _ledger.IsSettled ? End(fault: null) : Task.CompletedTask;
    }

    public Task Abandon(Guid shift, string fault)
    {
        _ledger.TakeBack(shift);
        return _run is { } run && ++run.FaultsInARow >= FaultsPerSolver * run.Solvers ? End(fault) : Task.CompletedTask;
    }

    private void Begin()
    {
        if (_run is null && !_ledger.IsSettled)
        {
            var schedule = new GrainTimerCreationOptions(RollCallPeriod, RollCallPeriod) { KeepAlive = true };
            _run = new Run(this.RegisterGrainTimer(CallRoll, schedule));
            _fault = null;
        }
    }

    private Task End(string? fault)
    {
        if (_run is { } run)
        {
            (_run, _fault) = (null, fault);
            run.RollCall.Dispose();
            run.Ended.SetResult();
        }

        return Save();
    }

    /// <summary>Puts every solver to work, newcomers too, and takes back the leases of shifts that are no more.</summary>
    private async Task CallRoll()
    {
        if (_run is { } run)
        {
            var holders = _ledger.Holders;
            var shifts = await roster.AskSolvers(solver => solver.Work(Revision));
            run.Solvers = Math.Max(shifts.Count, 1);
            foreach (var shift in holders.Except(shifts))
            {
                _ledger.TakeBack(shift);
            }

            await Save();
        }
    }

    private Task Save() => _saving = SaveAfter(_saving);

    private async Task SaveAfter(Task previous)
    {
        await Task.WhenAny(previous);
        var current = new StudyState { IsRunning = _run is not null, Cursor = _ledger.Cursor };
        if (current != state.State || previous.IsFaulted)
        {
            state.State = current;
            await state.WriteStateAsync();
        }
    }

    /// <summary>What lasts from a start to the next end.</summary>
    private sealed class Run(IGrainTimer rollCall)
    {
        public IGrainTimer RollCall => rollCall;

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public int Solvers { get; set; } = 1;

        public int FaultsInARow { get; set; }
    }
}
