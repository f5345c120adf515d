namespace PlateSweep.StudyClient;

/// <summary>A call that cannot be served. The message is for users: it gives the cause and the way out.</summary>
internal sealed class RefusalException(string message) : Exception(message);
