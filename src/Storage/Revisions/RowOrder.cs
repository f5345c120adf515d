namespace PlateSweep.Storage.Rows;

/// <summary>An order of rows by the column at a position.</summary>
public sealed record RowOrder(int Column, bool Descending);
