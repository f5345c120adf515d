using System.Runtime.InteropServices;

namespace PlateSweep.StudyClient.Running;

/// <summary>Catches the first Ctrl-C or SIGTERM, so that a run can stop cleanly. A second one ends the process.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly TaskCompletionSource _request = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PosixSignalRegistration _onInterrupt;
    private readonly PosixSignalRegistration _onTerminate;

    public Interruption()
    {
        _onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle);
        _onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle);
    }

    /// <summary>Completes at the first signal.</summary>
    public Task Requested => _request.Task;

    public bool IsRequested => Requested.IsCompleted;

    public void Dispose()
    {
        _onInterrupt.Dispose();
        _onTerminate.Dispose();
    }

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = !IsRequested;
        _request.TrySetResult();
    }
}
