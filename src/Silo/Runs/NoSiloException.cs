namespace PlateSweep.Silo.Runs;

/// <summary>No silo of a store could be reached. The message is for users: it gives the cause and the way out.</summary>
internal sealed class NoSiloException(string message) : Exception(message);
