namespace PlateSweep.Plates;

/// <summary>A model that cannot be solved. The message is for users: it gives the cause and the way out.</summary>
public sealed class PlateException(string message) : Exception(message);
