using Orleans.Storage;
using Orleans.Timers;

namespace PlateSweep.Grains.Coordination;

/// <summary>Stores a study grain's state, one write at a time, and keeps a reminder for as long as it says "running".</summary>
/// <param name="reminders">Null on a silo that has no reminder service.</param>
internal sealed class Journal(
    IGrainBase grain, IPersistentState<StudyState> state, IReminderRegistry? reminders, Func<StudyState> describe)
{
    public static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(5);

    private const string ReminderName = "wake";

    private Task _writing = Task.CompletedTask;
    private Task? _queued;
    private bool _isInDoubt;

    /// <summary>Null if it is not known.</summary>
    public bool? HasReminder { get; set; }

    /// <summary>Returns when the state as it is now, or a later one, is stored. Callers that wait together share a write.</summary>
    public Task Save() => _queued ??= _writing = SaveAfter(_writing);

    public async Task Clear()
    {
        await Save();
        if (state.RecordExists)
        {
            await state.ClearStateAsync();
        }
    }

    private async Task SaveAfter(Task previous)
    {
        await previous.ConfigureAwait(
            ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding
            | ConfigureAwaitOptions.ContinueOnCapturedContext);
        _queued = null;
        var (current, id) = (describe(), grain.GrainContext.GrainId);

        // In this order, a crash never leaves a running study without its reminder.
        if (reminders is not null && current.IsRunning && HasReminder != true)
        {
            HasReminder = null;
            await reminders.RegisterOrUpdateReminder(id, ReminderName, ReminderPeriod, ReminderPeriod);
            HasReminder = true;
        }

        await Write(current);
        if (reminders is not null && !current.IsRunning && HasReminder != false)
        {
            HasReminder = null;
            if (await reminders.GetReminder(id, ReminderName) is { } reminder)
            {
                await reminders.UnregisterReminder(id, reminder);
            }

            HasReminder = false;
        }
    }

    private async Task Write(StudyState current)
    {
        try
        {
            if (_isInDoubt || !current.IsSameAs(state.State))
            {
                (state.State, _isInDoubt) = (current, true);
                await state.WriteStateAsync();
                _isInDoubt = false;
            }
        }
        catch (InconsistentStateException)
        {
            // A write went through although it was reported lost, or another activation made one. Start again from the store.
            grain.DeactivateOnIdle();
            throw;
        }
    }
}
