using System.Globalization;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Storage.Formats;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;
using Spectre.Console;

namespace PlateSweep.StudyClient.Output;

/// <summary>How studies stand.</summary>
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

    /// <summary>The best of the selected rows. Null if none is better than another, as when no design deflects at all.</summary>
    public static ResultRow? BestOf(Store store, Revision revision, RowQuery query)
    {
        if (revision.BestFirst is not { } order)
        {
            return null;
        }

        ResultRow? First(RowOrder by) => store.Rows.Read(revision, query with { Order = by, Top = 1 }).SingleOrDefault();
        double? ValueOf(ResultRow? row) =>
            row is null ? null : Unbounded.NumberOf(revision.Columns[order.Column], row.Cells[order.Column], !row.Failed);
        if (First(order) is not { Failed: false } best || ValueOf(best) is not { } value)
        {
            return null;
        }

        var worst = ValueOf(First(order with { Descending = !order.Descending }));
        return worst is { } other && ParetoFront.AreEqual(value, other) ? null : best;
    }

    /// <summary>Names the best of the selected designs, with its parameters.</summary>
    public static void SayBest(Store store, Revision revision, RowQuery query, Terminal terminal)
    {
        if (revision.BestFirst is { } order && BestOf(store, revision, query) is { } best)
        {
            string Value(int at) => Unbounded.NumberOf(revision.Columns[at], best.Cells[at], isSolved: true) switch
            {
                double.PositiveInfinity => "infinity",
                double.NegativeInfinity => "-infinity",
                _ => DisplayText.Of(best.Cells[at], revision.Columns[at]),
            };
            string Equation(int at) => $"{revision.Columns[at].Name} = {Value(at)}";
            var parameters = revision.Columns.Index().Where(each => each.Item.Role == ColumnRole.Parameter);
            var design = string.Join(", ", parameters.Select(each => Equation(each.Index)));
            terminal.Say($"Best design: {Equation(order.Column)} at point {best.Point} ({design}).");
        }
    }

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

        if (revision.Tally.Failed - groups.Sum(group => group.Count) is > 0 and var others)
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
