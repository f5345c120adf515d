namespace PlateSweep.Storage.Databases;

/// <summary>A field of a table, and the type of its values.</summary>
internal sealed record Field(string Name, Type Type);
