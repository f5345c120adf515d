using PlateSweep.Studies;

namespace PlateSweep.Storage.Rows;

/// <summary>A row of an earlier revision, with that revision's columns.</summary>
public sealed record EarlierRow(IReadOnlyList<Column> Columns, ResultRow Row);
