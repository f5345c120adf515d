using System.CommandLine;
using PlateSweep.Geometry;
using PlateSweep.Storage.Rows;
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
    private readonly Option<string> _color = OptionKinds.Text(
        "--color", "COLUMN", "The column that colours a heat map or dots.");
    private readonly Option<string> _series = OptionKinds.Text(
        "--series", "A,B", "A line for each combination of these columns.");
    private readonly Option<string> _where = OptionKinds.Text("--where", "FORMULA", "Only rows where this holds.");
    private readonly Option<int?> _ply = OptionKinds.Count("--ply", "The ply, from 1 at the bottom, for fibres or a stress.");
    private readonly Option<string> _along = OptionKinds.Text(
        "--along", "X0,Y0,X1,Y1", "Draw the field along this line.");

    private readonly Option<string> _show =
        OptionKinds.Text(
            "--show", "WHAT", "Of a point: mesh, fibres, a field such as Nxx, or a mode such as buckling_1.");

    public PlotCommand(Terminal terminal)
        : base("plot", "Draw a sweep, or a point's mesh, fibre paths, fields and modes.", terminal, ".png", ".svg")
    {
        _kind.AcceptOnlyFromAmong([.. Enum.GetNames<ViewKind>().Select(name => name.ToLowerInvariant())]);
        Array.ForEach([.. OfSweep, .. OfPoint], Add);
    }

    private Option[] OfSweep => [_kind, _x, _y, _color, _series, _where];

    private Option[] OfPoint => [_show, _ply, HeightOption, _along];

    protected override byte[] Make(ParseResult call, Subject subject, string ending)
    {
        var isLone = subject.Study.PointCount == 1 && OfSweep.All(option => call.GetResult(option) is null);
        using var figure = (subject.Point ?? (isLone ? 0 : null)) is { } point
            ? DrawPoint(call, subject.Study, point)
            : DrawSweep(call, subject);
        return figure.Render(asSvg: ending == ".svg");
    }

    private Figure DrawPoint(ParseResult call, Study study, long point)
    {
        RefuseAny(call, "is for a picture of the sweep. Leave it out, or leave out --point.", OfSweep);
        var line = Numbers(call, _along, "two different points as X0,Y0,X1,Y1", ends =>
            ends is [var x0, var y0, var x1, var y1] && (x0, y0) != (x1, y1));
        var plot = new PointPlot(
            call.GetValue(_show), call.GetValue(_ply), HeightOf(call), line is null
                ? null
                : (new Point(line[0], line[1]), new Point(line[2], line[3])));
        var inspected = InspectedPoint.Solve(study, point, CancellationToken.None);
        var values = study.Columns.Zip(study.Fail(point, "").Cells).Where(pair => pair.First.Role == ColumnRole.Parameter)
            .Select(pair =>
                $"{pair.First.Name} = {(pair.Second.Number is { } number ? Figure.Number(number) : pair.Second.Text)}");
        return plot.Draw(inspected, $"{study.Name}, point {point}:  {string.Join(", ", values)}".TrimEnd(':', ' '));
    }

    private Figure DrawSweep(ParseResult call, Subject subject)
    {
        RefuseAny(call, "is for a picture of one point. Name it with --point N, or --point best.", OfPoint);
        var (revision, where) = (subject.Revision, call.GetValue(_where));
        var plot = new SweepPlot(
            call.GetValue(_kind) is { } kind ? Enum.Parse<ViewKind>(kind, ignoreCase: true) : null,
            call.GetValue(_x), call.GetValue(_y), call.GetValue(_color),
            call.GetValue(_series)?.Split(',', StringSplitOptions.TrimEntries), where);
        StudyReport.WarnIfUnfinished(revision, Terminal);
        var query = Selection.Parse(revision.Columns, where).Query;
        return plot.Draw(subject.Study, revision.Columns, subject.Rows.Read(revision, query));
    }
}
