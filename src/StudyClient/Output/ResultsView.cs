using PlateSweep.Storage;
using PlateSweep.Storage.Formats;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;
using Spectre.Console;

namespace PlateSweep.StudyClient.Output;

/// <summary>Prints a revision's rows: all that were selected to a file or pipe, and the best few to a screen.</summary>
internal sealed class ResultsView(Store store, Revision revision, Selection selection)
{
    private const int ScreenRows = 10;

    /// <summary>A text column may wrap, but not to less than this.</summary>
    private const int WrappedWidth = 24;

    /// <summary>How many rows were written, or else drawn.</summary>
    private long _count;

    /// <summary>Whether those were all the rows that there were.</summary>
    private bool _isAll;

    private bool SelectsAll => selection.Query is { Filter: null, Pareto: [] };

    /// <returns>Whether rows were drawn on a screen.</returns>
    public bool Show(RowOutput output, Terminal terminal)
    {
        if (!output.IsScreen)
        {
            var sheet = store.Rows.Select(revision, selection);
            output.Write(sheet with { Rows = Counted(sheet.Rows) });
            _isAll = SelectsAll && _count < (selection.Query.Top ?? long.MaxValue);
        }

        var screen = output.IsScreen || output.File is not null ? terminal.Screen : null;
        if (screen is not null)
        {
            var drawn = Draw(screen, terminal);
            if (output.IsScreen)
            {
                (_count, _isAll) = drawn;
            }
        }

        if (output.File is { } file)
        {
            terminal.Say($"Wrote {file}.");
        }

        return screen is not null;
    }

    /// <summary>Counts the rows that were shown, since the tally of a running study is older than they are.</summary>
    public void WarnIfUnfinished(Terminal terminal)
    {
        var tally = revision.Tally with { Done = _isAll ? _count : Math.Max(_count, revision.Tally.Done) };
        if (_isAll)
        {
            StudyReport.WarnIfUnfinished(revision with { Tally = tally }, terminal);
        }
        else if (!tally.IsComplete)
        {
            var progress = $"at least {tally.Done} of {tally.Points} points have rows";
            var given = $"{_count} {(_count == 1 ? "is" : "are")} given here";
            terminal.Say($"The study is not finished: {progress}, and {given}.", Color.Yellow);
        }
    }

    /// <summary>A format may go through the rows twice. It writes them the last time.</summary>
    private IEnumerable<IReadOnlyList<Cell>> Counted(IEnumerable<IReadOnlyList<Cell>> rows)
    {
        _count = 0;
        foreach (var row in rows)
        {
            _count++;
            yield return row;
        }
    }

    /// <returns>How many rows were drawn, and whether the revision had no others.</returns>
    private (long Count, bool IsAll) Draw(IAnsiConsole screen, Terminal terminal)
    {
        var isRanked = selection.Query.Order is null && BestDesign.Find(store, revision, selection.Query) is not null;
        var order = isRanked ? revision.BestFirst : selection.Query.Order;
        var most = selection.Query.Top ?? ScreenRows;

        // One row more than is shown tells whether there are more.
        var query = selection.Query with { Order = order, Top = selection.Query.Top ?? ScreenRows + 1 };
        var rows = store.Rows.Read(revision, query).ToList();
        var sheet = new Sheet(revision.Columns, [.. rows.Take(most).Select(row => row.Cells)]);
        var drawn = (Math.Min(rows.Count, most), SelectsAll && rows.Count < query.Top);
        if (rows.Count == 0)
        {
            terminal.Say(SelectsAll ? "There are no rows yet." : "No row meets the condition.");
            return drawn;
        }

        screen.WriteLine();
        if (rows is [var only] && selection.Columns is null)
        {
            TableFormat.DrawTransposed(revision.Columns, only.Cells, screen);
            screen.WriteLine();
            return drawn;
        }

        if (isRanked && revision.Objective is { } objective)
        {
            var end = objective.Maximize ? "largest" : "smallest";
            screen.WriteLine(Terminal.Printable($"Best designs, by {end} {objective.Column}:"));
        }

        var wanted = selection.Columns ?? InformativeColumns(sheet, rows.Take(most).Any(row => row.Failed));
        var fitting = ColumnsThatFit(sheet, wanted, order?.Column, screen.Profile.Width);
        TableFormat.Draw(sheet.Narrow(fitting), screen, order is null ? null : revision.Columns[order.Column].Name);
        screen.WriteLine();
        var hidden = wanted.Except(fitting).Select(position => revision.Columns[position].Name).ToList();
        if (hidden.Count > 0)
        {
            terminal.Say($"No room for {string.Join(", ", hidden)}: choose with --columns.", Color.Grey);
        }

        if (rows.Count > most)
        {
            terminal.Say("For more rows use --top N, or --output FILE.csv for all.", Color.Grey);
        }

        return drawn;
    }

    /// <summary>The columns that say something about these designs, with the message last.</summary>
    private static List<int> InformativeColumns(Sheet sheet, bool anyFailed) =>
    [
        .. sheet.Columns.Index()
            .Where(each => !each.Item.Definition.IsCost && (anyFailed || each.Item.Name != BuiltInColumns.Status.Name))
            .Where(each => sheet.Rows.Any(row => row[each.Index].ToString() != ""))
            .OrderBy(each => each.Item.Definition.IsRemark)
            .Select(each => each.Index),
    ];

    /// <summary>Drops columns until the table fits: built-in results first, and last the one that orders the rows.</summary>
    private static List<int> ColumnsThatFit(Sheet sheet, IReadOnlyList<int> wanted, int? sorted, int screenWidth)
    {
        var widths = TableFormat.Widths(sheet);
        int WidthOf(int at) =>
            TableFormat.Gap + (sheet.Columns[at].Kind == ColumnKind.Text ? Math.Min(widths[at], WrappedWidth) : widths[at]);

        var kept = wanted.ToList();
        var leastImportantFirst = wanted.Reverse().OrderBy(at => at == sorted).ThenBy(at => sheet.Columns[at].Role switch
        {
            ColumnRole.Result => 0,
            ColumnRole.Output => 1,
            _ => 2,
        });
        foreach (var at in leastImportantFirst)
        {
            if (kept.Count <= 1 || kept.Sum(WidthOf) <= screenWidth)
            {
                break;
            }

            kept.Remove(at);
        }

        return kept;
    }
}
