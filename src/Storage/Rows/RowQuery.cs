using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>Which rows to read: those that pass the filter, in an order (by point if none), up to a number.</summary>
public sealed record RowQuery(RowFilter? Filter = null, RowOrder? Order = null, int? Top = null);

/// <summary>An order of rows by the column at a position.</summary>
public sealed record RowOrder(int Column, bool Descending);
