using System.Runtime.InteropServices;

namespace PlateSweep.StudyClient.Running;

/// <summary>Turns the first Ctrl-C, or request to terminate, into a flag. A second one ends the process as usual.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly PosixSignalRegistration[] _handlers;
    private volatile bool _isRequested;

    public Interruption() => _handlers =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public bool IsRequested => _isRequested;

    public void Dispose() => Array.ForEach(_handlers, handler => handler.Dispose());

    private void Handle(PosixSignalContext signal)
    {
        signal.Cancel = !_isRequested;
        _isRequested = true;
    }
}
