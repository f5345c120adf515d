using PlateSweep.Grains.Interfaces;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Api;

/// <summary>The state and progress of a revision of a study.</summary>
/// <param name="Done">The points that have a row, failed and reused ones included.</param>
/// <param name="Rate">Points a second. Null unless it runs and has gained rows since this silo was first asked about it.</param>
/// <param name="Remark">Why it makes no progress.</param>
internal record StudySummary(
    string Name,
    int Revision,
    RunState State,
    long Points,
    long Done,
    long Failed,
    long Reused,
    double? Rate,
    double? SecondsLeft,
    IReadOnlyList<SiloWork> Silos,
    string? Remark,
    DateTimeOffset Created,
    DateTimeOffset Updated)
{
    public static StudySummary Of(RunSnapshot snapshot)
    {
        var (revision, status, throughput) = snapshot;
        return new StudySummary(
            revision.Study,
            revision.Number,
            snapshot.State,
            revision.Tally.Points,
            revision.Tally.Done,
            revision.Tally.Failed,
            Reused: revision.Tally.Copied,
            throughput?.PointsPerSecond,
            throughput?.TimeLeft.TotalSeconds,
            status.Silos ?? [],
            status.Remark,
            revision.Created,
            revision.Updated);
    }
}

internal sealed record StudyDetail : StudySummary
{
    public StudyDetail(StudySummary summary)
        : base(summary)
    {
    }

    public IReadOnlyList<int> Revisions { get; init; } = [];

    public IReadOnlyList<ColumnDetail> Columns { get; init; } = [];

    public Objective? Objective { get; init; }

    /// <summary>The commonest reasons first.</summary>
    public IReadOnlyList<FailureGroup> Failures { get; init; } = [];

    /// <summary>The request's unknown parameters, and, when the study is submitted, its own warnings.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

internal sealed record ColumnDetail(string Name, ColumnKind Kind, ColumnRole Role, bool IsUnboundedWhenEmpty)
{
    public static ColumnDetail Of(Column column) => new(column.Name, column.Kind, column.Role, column.IsUnboundedWhenEmpty());
}

/// <param name="Total">The rows of the selection, regardless of offset and limit.</param>
/// <param name="Rows">Each has a number, a text or null for every column.</param>
internal sealed record RowPage(IReadOnlyList<string> Columns, long Offset, long Total, IReadOnlyList<object?[]> Rows)
{
    /// <summary>Names the request's unknown parameters.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>A field at the vertices of a point's surface. For a mode the values are its w, and it has u and v too.</summary>
internal sealed record FieldValues(
    string Name, string Unit, IReadOnlyList<double> Values, IReadOnlyList<double>? U = null, IReadOnlyList<double>? V = null);
