using PlateSweep.Silo.Charts;
using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Kinds;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.StudyClient.Plots;

/// <summary>The chart that the options of 'plot' ask for.</summary>
/// <param name="Kind">If it is null, the columns that were named decide, or else the study.</param>
internal sealed record SweepPlot(ChartKind? Kind, ChartRequest Request)
{
    /// <summary>More values of a parameter than this make no difference to the view.</summary>
    private const int ManyValues = 1000;

    public Chart Build(Study study, RowSource source)
    {
        var columns = new ChartColumns(study, source.Columns);
        var counts = source.Where is null ? null : CountValues(columns, source);
        var kind = Kind ?? ChartKinds.Of(ImpliedView(columns) ?? SweepView.For(study, null, Request.X, counts).Kind);
        var choice = kind.Choose(columns, Request, counts);
        var keys = kind.Controls(choice).Select(control => control.Key).ToList();
        if (Request.Color is not null && !keys.Contains(Control.Color))
        {
            throw new RefusalException("--color is for a heat map or a scatter plot. Choose one with --kind, or use --series.");
        }

        if (Request.Series is not null && !keys.Contains(Control.Series))
        {
            throw new RefusalException("--series is for lines. Choose them with --kind, or use --color.");
        }

        try
        {
            return kind.Build(choice, source, ChartLimits.Picture);
        }
        catch (EmptyChartException empty)
        {
            throw new RefusalException(empty.Message);
        }
    }

    /// <summary>How many values each parameter takes among the rows that pass the filter.</summary>
    private static Dictionary<string, int> CountValues(ChartColumns columns, RowSource source)
    {
        var parameters = columns.All.Where(column => column.Column.Role == ColumnRole.Parameter).ToList();
        var values = parameters.ConvertAll(_ => new HashSet<Cell>());
        foreach (var row in source.Read(parameters.ConvertAll(parameter => parameter.Position)))
        {
            for (var index = 0; index < values.Count; index++)
            {
                if (values[index].Count < ManyValues)
                {
                    values[index].Add(row.Cells[index]);
                }
            }
        }

        return parameters.Zip(values).ToDictionary(pair => pair.First.Name, pair => pair.Second.Count);
    }

    private ViewKind? ImpliedView(ChartColumns columns)
    {
        bool IsParameter(string? name) => name is not null && columns.Find(name)?.Column.Role == ColumnRole.Parameter;

        if (Request.Series is not null)
        {
            return ViewKind.Lines;
        }

        if (Request.X is null && Request.Y is null)
        {
            return null;
        }

        var hasParameterAcross = Request.X is null || IsParameter(Request.X);
        if (hasParameterAcross && IsParameter(Request.Y))
        {
            return ViewKind.HeatMap;
        }

        return hasParameterAcross && Request.Color is null ? ViewKind.Lines : ViewKind.Scatter;
    }
}
