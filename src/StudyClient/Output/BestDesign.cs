using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.StudyClient.Output;

/// <summary>The row that is best by the study's objective.</summary>
internal static class BestDesign
{
    /// <summary>The best of the selected rows. Null if none is better than another, as when no design deflects at all.</summary>
    public static ResultRow? Find(Store store, Revision revision, RowQuery query)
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
    public static void Say(Store store, Revision revision, RowQuery query, Terminal terminal)
    {
        if (revision.BestFirst is not { } order || Find(store, revision, query) is not { } best)
        {
            return;
        }

        string Equation(int at) => $"{revision.Columns[at].Name} = {TextOf(best.Cells[at], revision.Columns[at])}";
        var parameters = revision.Columns.Index().Where(each => each.Item.Role == ColumnRole.Parameter);
        var design = string.Join(", ", parameters.Select(each => Equation(each.Index)));
        terminal.Say($"Best design: {Equation(order.Column)} at point {best.Point} ({design}).");
    }

    private static string TextOf(Cell cell, Column column) => Unbounded.NumberOf(column, cell, isSolved: true) switch
    {
        double.PositiveInfinity => "infinity",
        double.NegativeInfinity => "-infinity",
        _ => DisplayText.Of(cell, column),
    };
}
