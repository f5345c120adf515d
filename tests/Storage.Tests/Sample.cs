using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Tests;

/// <summary>A small study whose names would do harm if they became SQL.</summary>
internal static class Sample
{
    public const string Name = "wing'; DROP TABLE revisions; --";

    public static readonly Column[] Columns =
    [
        new("point", ColumnKind.Integer, ColumnRole.Identity),
        new("select \"x\", (", ColumnKind.Text, ColumnRole.Parameter),
        new("message", ColumnKind.Text, ColumnRole.Status),
        new("order", ColumnKind.Number, ColumnRole.Output),
    ];

    public static RevisionDraft Draft(string fingerprint = "first", string name = Name) => new(
        name,
        fingerprint,
        new StudySource("wing.yaml", "layup: [±45]", [new("T0", "30")], new Dictionary<string, byte[]> { ["a.csv"] = [0, 255] }),
        Columns,
        new Objective("order", Maximize: true),
        Points: 1000);

    public static ResultRow Solved(long point, double value, Cell parameter = default) =>
        new(point, $"hash{point}", Failed: false, [Cell.Of(point), parameter, Cell.Empty, Cell.Of(value)]);

    public static ResultRow Failed(long point, string message) =>
        new(point, $"hash{point}", Failed: true, [Cell.Of(point), Cell.Empty, Cell.Of(message), Cell.Empty]);
}
