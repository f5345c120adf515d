using System.CommandLine;
using PlateSweep.Geometry;
using PlateSweep.Silo.Charts;
using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Kinds;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Plots;

namespace PlateSweep.StudyClient.Commands;

/// <summary>ScottPlot appears in no field or signature here, so that it is loaded only when a picture is drawn.</summary>
internal sealed class PlotCommand : PointFileCommand
{
    private readonly Option<string> _kind =
        new("--kind") { Description = "How to draw the sweep. [default: what suits the study]" };

    private readonly Option<string> _x = OptionKinds.Text("--x", "COLUMN", "The column across.");
    private readonly Option<string> _y = OptionKinds.Text("--y", "COLUMN", "The column upwards.");
    private readonly Option<string> _color = OptionKinds.Text("--color", "COLUMN", "The column that colours a heat map or dots.");
    private readonly Option<string> _where = OptionKinds.Text("--where", "FORMULA", "Only rows where this holds.");
    private readonly Option<int?> _ply = OptionKinds.Count("--ply", "The ply, from 1 at the bottom, for fibres or a stress.");
    private readonly Option<string> _along = OptionKinds.Text("--along", "X0,Y0,X1,Y1", "Draw the field along this line.");

    private readonly Option<string> _series =
        OptionKinds.Text("--series", "A,B", "A line for each combination of these columns.");

    private readonly Option<string> _show =
        OptionKinds.Text("--show", "WHAT", "Of a point: mesh, fibres, a field such as Nxx, or a mode such as buckling_1.");

    public PlotCommand(Terminal terminal)
        : base("plot", "Draw a sweep, or a point's mesh, fibre paths, fields and modes.", terminal, ".png", ".svg")
    {
        _kind.AcceptOnlyFromAmong([.. ChartKinds.All.Select(kind => kind.Name)]);
        Array.ForEach([.. SweepOptions, .. PointOptions], Add);
    }

    private Option[] SweepOptions => [_kind, _x, _y, _color, _series, _where];

    private Option[] PointOptions => [_show, _ply, HeightOption, _along];

    protected override byte[] Make(ParseResult call, Subject subject, string ending)
    {
        // A study of one point has no sweep to draw, unless an option asks for it.
        var isLone = subject.Study.PointCount == 1 && SweepOptions.All(option => call.GetResult(option) is null);
        using var figure = subject.Point is not null || isLone
            ? DrawPoint(call, subject.Study, subject.Point ?? 0)
            : DrawSweep(call, subject);
        return figure.Render(asSvg: ending == ".svg");
    }

    private static string Describe(Study study, long point)
    {
        // A failed row has the parameters' values, and costs no solve.
        var values = study.Columns.Zip(study.Fail(point, "").Cells, (column, cell) => (Column: column, Cell: cell))
            .Where(each => each.Column.Role == ColumnRole.Parameter)
            .Select(each => $"{each.Column.Name} = {each.Cell.Text ?? ChartText.Value(each.Cell)}");
        return $"{study.Name}, point {point}:  {string.Join(", ", values)}".TrimEnd(':', ' ');
    }

    private Figure DrawPoint(ParseResult call, Study study, long point)
    {
        RefuseAny(call, "is for a picture of the sweep. Leave it out, or leave out --point.", SweepOptions);
        var line = LineOf(call);
        var plot = new PointPlot(call.GetValue(_show), call.GetValue(_ply), HeightOf(call), line);
        return plot.Draw(InspectedPoint.Solve(study, point, CancellationToken.None), Describe(study, point));
    }

    private (Point From, Point To)? LineOf(ParseResult call)
    {
        static bool IsLine(double[] ends) => ends is [var x0, var y0, var x1, var y1] && (x0, y0) != (x1, y1);

        var ends = Numbers(call, _along, "two different points as X0,Y0,X1,Y1", IsLine);
        return ends is null ? null : (new Point(ends[0], ends[1]), new Point(ends[2], ends[3]));
    }

    private Figure DrawSweep(ParseResult call, Subject subject)
    {
        RefuseAny(call, "is for a picture of one point. Name it with --point N, or --point best.", PointOptions);
        StudyReport.WarnIfUnfinished(subject.Revision, Terminal);
        var request = new ChartRequest
        {
            X = call.GetValue(_x),
            Y = call.GetValue(_y),
            Color = call.GetValue(_color),
            Series = call.GetValue(_series)?.Split(',', StringSplitOptions.TrimEntries),
        };
        var plot = new SweepPlot(ChartKinds.Find(call.GetValue(_kind)), request);
        var source = new RowSource(subject.Rows, subject.Revision, call.GetValue(_where));
        return ChartFigure.Draw(plot.Build(subject.Study, source));
    }
}
