using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>The columns of a chart: those that the user named, and the suggested ones elsewhere.</summary>
internal sealed record ChartChoice(
    ChartColumns Columns,
    ChartRequest Request,
    ChartColumn X,
    ChartColumn Y,
    ChartColumn? Color,
    IReadOnlyList<ChartColumn> Series)
{
    /// <exception cref="StudyException">The request names a column that the study lacks.</exception>
    public static ChartChoice Of(ChartColumns columns, ChartRequest request, SweepView suggested)
    {
        ChartColumn Get(string name, string option, bool? maximize = null)
        {
            var column = columns.Get(name, option);
            return column with { IsMoreBetter = maximize ?? column.IsMoreBetter };
        }

        // If the column that was suggested across is wanted upwards, the two change places.
        var x = request.X ?? (suggested.X == request.Y ? suggested.Y : suggested.X);
        var color = request.Color ?? suggested.Color;
        return new ChartChoice(
            columns,
            request,
            Get(x, "--x", request.MaximizeX),
            Get(request.Y ?? suggested.Y, "--y", request.MaximizeY),
            color is null ? null : Get(color, "--color", request.MaximizeColor),
            [.. (request.Series ?? suggested.Series).Select(name => Get(name, "--series"))]);
    }
}
