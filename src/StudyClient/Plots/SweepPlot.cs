using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.StudyClient.Plots;

/// <summary>What to draw of a study's rows. Whatever is null is chosen to suit them.</summary>
internal sealed record SweepPlot(ViewKind? Kind, string? X, string? Y, string? Color, string[]? Series, string? Where)
{
    /// <summary>More values of a parameter than this make no difference to the view.</summary>
    private const int Many = 1000;

    /// <param name="rows">Those that meet the condition. They may be read twice.</param>
    public Figure Draw(Study study, IReadOnlyList<Column> columns, IEnumerable<ResultRow> rows)
    {
        bool IsParameter(string? name) => columns.Any(column => column.Name == name && column.Role == ColumnRole.Parameter);
        var kind = Kind ?? (Series is not null ? ViewKind.Lines
            : IsParameter(Y) ? X is null || IsParameter(X) ? ViewKind.HeatMap : ViewKind.Scatter
            : X is null && Y is null ? null
            : Color is null && (X is null || IsParameter(X)) ? ViewKind.Lines
            : ViewKind.Scatter);
        var suited = SweepView.For(study, kind, X, Where is null ? null : Counts(columns, rows));
        var hasLines = suited.Kind is ViewKind.Lines or ViewKind.Convergence;
        if (hasLines ? Color is not null : Series is not null)
        {
            throw new RefusalException(hasLines
                ? "--color is for a heat map or a scatter plot. Choose one with --kind, or use --series."
                : "--series is for lines. Choose them with --kind, or use --color.");
        }

        var x = X ?? (suited.X == Y ? suited.Y : suited.X);
        var view = new SweepView(suited.Kind, x, Y ?? suited.Y, Color ?? suited.Color, Series ?? suited.Series);
        var data = new SweepData(study, columns, view, rows, Where);
        return view.Kind switch
        {
            ViewKind.HeatMap when data.Color is { } color => HeatMapFigure.Draw(data, color),
            ViewKind.Lines => LinesFigure.Draw(data),
            ViewKind.Convergence => LinesFigure.DrawConvergence(data),
            _ => ScatterFigure.Draw(data),
        };
    }

    private static Dictionary<string, int> Counts(IReadOnlyList<Column> columns, IEnumerable<ResultRow> rows)
    {
        var seen = columns.Index().Where(column => column.Item.Role == ColumnRole.Parameter)
            .Select(column => (column.Index, column.Item.Name, Values: new HashSet<Cell>())).ToList();
        foreach (var row in rows)
        {
            foreach (var parameter in seen.Where(parameter => parameter.Values.Count < Many))
            {
                parameter.Values.Add(row.Cells[parameter.Index]);
            }
        }

        return seen.ToDictionary(parameter => parameter.Name, parameter => parameter.Values.Count);
    }
}
