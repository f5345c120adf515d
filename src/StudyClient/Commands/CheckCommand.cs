using System.CommandLine;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;
using PlateSweep.StudyClient.Output;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class CheckCommand : Command
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromSeconds(4);

    private readonly Option<string> _point = OptionKinds.Text("--point", "N", "The point to show. [default: 0]");
    private readonly StudyArguments _study;
    private readonly Terminal _terminal;

    public CheckCommand(Terminal terminal)
        : base("check", "Validate a study, and show its laminate, its size and the time that it will take.")
    {
        _terminal = terminal;
        _study = new StudyArguments(this);
        Add(_point);
        SetAction(Execute);
    }

    private int Execute(ParseResult call)
    {
        var study = _study.Load(call);
        var text = call.GetValue(_point) ?? "0";
        if (!long.TryParse(text, out var point) || point < 0 || point >= study.PointCount)
        {
            throw new RefusalException($"--point takes a point's number from 0 to {study.PointCount - 1}, not '{text}'.");
        }

        try
        {
            return Show(study, point, new StudyCheck(study, point, TimeLimit));
        }
        catch (StudyException fault)
        {
            Warn(study.Warnings);
            return ReportFailure(point, fault.Message);
        }
    }

    private int Show(Study study, long point, StudyCheck check)
    {
        using (var output = Terminal.WriterOn(_terminal.Output))
        {
            foreach (var line in new CheckReport(study, point, check).Lines())
            {
                output.WriteLine(Terminal.Printable(line));
            }
        }

        Warn(study.Warnings);
        if (check.OtherFailure is { } other)
        {
            Warn($"Point {other.Point} would fail: {other.Reason}");
        }

        if (check.Row is { Failed: true })
        {
            return ReportFailure(point, check.Message);
        }

        if (check.Message != "")
        {
            Warn($"Point {point}: {check.Message}");
        }

        return ExitStatus.Success;
    }

    private int ReportFailure(long point, string reason)
    {
        _terminal.Say($"Point {point} would fail: {reason}", Color.Red);
        return ExitStatus.Failure;
    }

    private void Warn(params IEnumerable<string> warnings)
    {
        foreach (var warning in warnings)
        {
            _terminal.Say(warning, Color.Yellow);
        }
    }
}
