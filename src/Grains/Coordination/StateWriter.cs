using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Storage;
using Orleans.Timers;
using PlateSweep.Storage;

namespace PlateSweep.Grains.Coordination;

/// <summary>Stores a study grain's state, one write at a time, and keeps a reminder for as long as it says "running".</summary>
internal sealed class StateWriter(IGrainBase grain, IPersistentState<StudyState> state, Func<StudyState> describe)
{
    public static readonly TimeSpan ReminderPeriod = TimeSpan.FromSeconds(5);

    private const string ReminderName = "wake";

    private readonly IReminderRegistry? _reminders = RemindersOf(grain.GrainContext.ActivationServices);
    private readonly Store _store = grain.GrainContext.ActivationServices.GetRequiredService<Store>();
    private Task _writing = Task.CompletedTask;
    private Task? _queued;

    /// <summary>Whether the last write failed, so that the store may hold either the old state or the new one.</summary>
    private bool _isInDoubt;

    private bool _isDeleted;

    /// <summary>Whether the grain's reminder is registered, or null if that is not known.</summary>
    public bool? HasReminder { get; set; }

    /// <summary>Returns when the present state, or a later one, is stored. Callers that wait together share a write.</summary>
    public Task Save()
    {
        if (_queued is null)
        {
            _queued = SaveAfter(_writing);
            _writing = _queued;
        }

        return _queued;
    }

    public async Task Clear()
    {
        await Save();
        if (state.RecordExists && !_isDeleted)
        {
            await state.ClearStateAsync();
        }
    }

    /// <summary>
    /// A silo inside a command gets no reminders. Several may share a store without knowing of each other, and each would
    /// wake the studies of the others.
    /// </summary>
    private static IReminderRegistry? RemindersOf(IServiceProvider services) =>
        services.GetRequiredService<IOptions<DevelopmentClusterMembershipOptions>>().Value.PrimarySiloEndpoint is null
            ? services.GetService<IReminderRegistry>()
            : null;

    private async Task SaveAfter(Task previous)
    {
        // It always yields, so that Save has queued this write before the write leaves the queue.
        await previous.ConfigureAwait(
            ConfigureAwaitOptions.ForceYielding
            | ConfigureAwaitOptions.SuppressThrowing
            | ConfigureAwaitOptions.ContinueOnCapturedContext);
        _queued = null;
        var current = describe();
        var isReminderInDoubt = _reminders is not null && HasReminder != current.IsRunning;
        if (_isDeleted || !(Differs(current) || isReminderInDoubt) || await EndIfDeleted())
        {
            return;
        }

        // The revision may be deleted at any moment. Whichever of the two comes last removes what the grain has written.
        try
        {
            await WriteWithReminder(current);
        }
        finally
        {
            await EndIfDeleted();
        }
    }

    private bool Differs(StudyState current) => _isInDoubt || !current.IsSameAs(state.State);

    /// <returns>Whether the grain's revision has been deleted.</returns>
    private async Task<bool> EndIfDeleted()
    {
        var revision = grain.GrainContext.GrainId.GetIntegerKey();
        if (await Task.Run(() => _store.Revisions.Has(revision)))
        {
            return false;
        }

        await Task.Run(() => _store.Grains.Remove(revision));
        _isDeleted = true;
        grain.DeactivateOnIdle();
        return true;
    }

    private async Task WriteWithReminder(StudyState current)
    {
        var id = grain.GrainContext.GrainId;

        // In this order, a crash never leaves a running study without its reminder.
        if (_reminders is not null && current.IsRunning && HasReminder != true)
        {
            HasReminder = null;
            await _reminders.RegisterOrUpdateReminder(id, ReminderName, ReminderPeriod, ReminderPeriod);
            HasReminder = true;
        }

        await Write(current);
        if (_reminders is not null && !current.IsRunning && HasReminder != false)
        {
            HasReminder = null;
            if (await _reminders.GetReminder(id, ReminderName) is { } reminder)
            {
                await _reminders.UnregisterReminder(id, reminder);
            }

            HasReminder = false;
        }
    }

    private async Task Write(StudyState current)
    {
        try
        {
            if (Differs(current))
            {
                state.State = current;
                _isInDoubt = true;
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
