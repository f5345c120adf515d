using System.CommandLine;
using System.Globalization;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;
using PlateSweep.Studies.Tables;
using PlateSweep.StudyClient.Output;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

/// <summary>A command that makes a file from a stored study, or from one of its points, which it solves again.</summary>
internal abstract class PointFileCommand : RevisionCommand
{
    private readonly Option<string> _output;
    private readonly string[] _endings;

    protected PointFileCommand(string name, string description, Terminal terminal, params string[] endings)
        : base(name, description, terminal, printsRows: false)
    {
        _endings = endings;
        var help = $"The file to write: {string.Join(" or ", endings)}. [default: NAME{endings[0]}]";
        _output = OptionKinds.Text("--output", "FILE", help);
        Add(_output);
        Add(PointOption);
    }

    protected Option<string> PointOption { get; } =
        OptionKinds.Text("--point", "N", "A point's number, or 'best' for the best by the study's objective.");

    protected Option<string> HeightOption { get; } =
        OptionKinds.Text("--height", "SHARE", "Where in the ply, from 0 at its bottom to 1 at its top. [default: 0.5]");

    /// <summary>The numbers, separated by commas, that an option was given. Null if it was not given.</summary>
    /// <param name="form">What the option takes, for the message that refuses anything else.</param>
    protected static double[]? Numbers(ParseResult call, Option<string> option, string form, Func<double[], bool> isValid)
    {
        if (call.GetValue(option) is not { } text)
        {
            return null;
        }

        static double Parse(string part) =>
            double.TryParse(part, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;
        var numbers = Array.ConvertAll(text.Split(','), Parse);
        if (!numbers.All(double.IsFinite) || !isValid(numbers))
        {
            throw new RefusalException($"{option.Name} takes {form}, not '{text}'.");
        }

        return numbers;
    }

    protected static void RefuseAny(ParseResult call, string reason, params Option[] options)
    {
        if (options.FirstOrDefault(option => call.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new RefusalException($"{given.Name} {reason}");
        }
    }

    protected double? HeightOf(ParseResult call) =>
        Numbers(call, HeightOption, "a number from 0 to 1", numbers => numbers is [>= 0 and <= 1])?[0];

    /// <summary>The file's content. The file is not touched before this has succeeded.</summary>
    protected abstract byte[] Make(ParseResult call, Subject subject, string ending);

    protected sealed override async Task<int> Execute(ParseResult call, Store store, IReadOnlyList<Revision> revisions)
    {
        var revision = revisions[^1];
        var study = Study.Parse(store.Revisions.SourceOf(revision.Id));
        var subject = new Subject(study, revision, store.Rows, PointOf(call, store, revision));
        var file = call.GetValue(_output) ?? DefaultFileOf(subject);
        var ending = Path.GetExtension(file).ToLowerInvariant();
        if (!_endings.Contains(ending))
        {
            throw new RefusalException($"--output: '{file}' names no format. End it in {string.Join(" or ", _endings)}.");
        }

        OutputFile.RequireWritable(file, []);
        OutputFile.RequireNotStudyInput(file, () => study.Source);
        await File.WriteAllBytesAsync(file, Make(call, subject, ending));
        if (subject.Point is not null && !SolverVersion.Of(revision.Fingerprint).IsCurrent)
        {
            Terminal.Say(InspectedPoint.OtherVersionWarning, Color.Yellow);
        }

        Terminal.Say($"Wrote {file}.");
        return ExitStatus.Success;
    }

    private static long BestPoint(Store store, Revision revision)
    {
        var best = store.Rows.Read(revision, new RowQuery(Order: revision.BestFirst, Top: 1)).FirstOrDefault();
        if (best is not { Failed: false })
        {
            throw new RefusalException("--point: no point is solved yet, so none is the best. Give a point's number.");
        }

        return best.Point;
    }

    private long? PointOf(ParseResult call, Store store, Revision revision) => call.GetValue(PointOption) switch
    {
        null => null,
        "best" => BestPoint(store, revision),
        var text when long.TryParse(text, out var point) => point,
        var text => throw new RefusalException($"--point takes a point's number or 'best', not '{text}'."),
    };

    private string DefaultFileOf(Subject subject)
    {
        var stem = string.Concat(subject.Revision.Study.Select(c => char.IsLetterOrDigit(c) || c is '-' ? c : '_'));
        return subject.Point is { } point ? $"{stem}-{point}{_endings[0]}" : $"{stem}{_endings[0]}";
    }

    /// <summary>What the file is made from.</summary>
    /// <param name="Point">Null if none was named.</param>
    protected sealed record Subject(Study Study, Revision Revision, RowStore Rows, long? Point);
}
