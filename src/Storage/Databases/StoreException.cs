namespace PlateSweep.Storage;

/// <summary>A store that cannot be used. The message is for users.</summary>
public sealed class StoreException(string message, Exception? cause = null) : Exception(message, cause);
