using System.Globalization;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Storage.Formats;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using Spectre.Console;

namespace PlateSweep.StudyClient.Output;

/// <summary>Reports the state of studies, and why their points failed.</summary>
internal static class StudyReport
{
    private const int MostReasons = 3;

    private static readonly Column[] Columns =
    [
        new("name", ColumnKind.Text, ColumnRole.Identity),
        new("revision", ColumnKind.Integer, ColumnRole.Identity),
        new("state", ColumnKind.Text, ColumnRole.Status),
        new("points", ColumnKind.Integer, ColumnRole.Status),
        new("done", ColumnKind.Integer, ColumnRole.Status),
        new("failed", ColumnKind.Integer, ColumnRole.Status),
        new("updated", ColumnKind.Text, ColumnRole.Status),
    ];

    /// <summary>A row for each study, with its state and counts.</summary>
    public static Sheet Table(IEnumerable<RunSnapshot> studies) => new(Columns, [.. studies.Select(RowOf)]);

    public static void WarnIfUnfinished(Revision revision, Terminal terminal)
    {
        if (revision.Tally is { IsComplete: false } tally)
        {
            terminal.Say($"The study is not finished: {tally.Done} of {tally.Points} points have rows.", Color.Yellow);
        }
    }

    /// <summary>Gives the commonest reasons for which points failed.</summary>
    public static void SayFailures(Store store, Revision revision, Terminal terminal)
    {
        var groups = revision.Tally.Failed > 0 ? store.Rows.Failures(revision, MostReasons) : [];
        foreach (var (message, count, first) in groups)
        {
            terminal.Say($"Point {first}{(count > 1 ? $" and {count - 1} more" : "")} failed: {message}");
        }

        var others = revision.Tally.Failed - groups.Sum(group => group.Count);
        if (others > 0)
        {
            terminal.Say($"{others} more failed for other reasons. --where \"status == 'failed'\" shows them all.");
        }
    }

    private static Cell[] RowOf(RunSnapshot study)
    {
        var revision = study.Revision;
        return
        [
            Cell.Of(revision.Study),
            Cell.Of(revision.Number),
            Cell.Of(study.State.ToString().ToLowerInvariant()),
            Cell.Of(revision.Tally.Points),
            Cell.Of(revision.Tally.Done),
            Cell.Of(revision.Tally.Failed),
            Cell.Of(revision.Updated.ToLocalTime().ToString("yyyy-MM-dd HH:mm:sszzz", CultureInfo.InvariantCulture)),
        ];
    }
}
