namespace PlateSweep.Silo.Configuration;

/// <summary>A setting that cannot be used. The message is for users.</summary>
public sealed class SettingException(string message) : Exception(message);
