namespace PlateSweep.Silo.Health;

/// <summary>A silo has ended itself over a broken link, and should be started again. The message is for users.</summary>
internal sealed class SiloExitException(string message) : IOException(message);
