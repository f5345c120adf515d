using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Kinds;

/// <summary>The best y at each x, with a line for each combination of the series.</summary>
internal sealed class LineChart() : ChartKind("lines", "Lines", ViewKind.Lines)
{
    public override IEnumerable<Control> Controls(ChartChoice choice) => BestLines.Controls(choice, choice.Columns.Offered);

    public override Chart Build(ChartChoice choice, RowSource source, ChartLimits limits)
    {
        var lines = new BestLines(choice, source, limits, isLogarithmic: false);
        bool HasValues(ResultRow row) => lines.Rows.HasValue(row, BestLines.X) && lines.Rows.HasValue(row, BestLines.Y);

        foreach (var row in lines.Counts.Read(scaled: 2, HasValues))
        {
            lines.Add(row);
        }

        lines.Counts.RequireAny(choice.X, choice.Y);
        return lines.ToChart(lines.ToList());
    }
}
