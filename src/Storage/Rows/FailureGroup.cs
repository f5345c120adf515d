namespace PlateSweep.Storage.Rows;

/// <summary>The points that failed for one reason.</summary>
public sealed record FailureGroup(string Message, long Count, long FirstPoint);
