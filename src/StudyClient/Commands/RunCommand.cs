using System.CommandLine;
using System.Diagnostics;
using PlateSweep.Grains;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class RunCommand : StoreCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "The study, in YAML or JSON." };
    private readonly Option<int?> _workers = CountOption("--workers", "Use at most this many cores. [default: all]");
    private readonly SelectionOptions _selection;

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Give a parameter another value, list or range. May be repeated.",
    };

    public RunCommand(Terminal terminal)
        : base("run", "Run a study, or carry on with it, and print its rows.", terminal)
    {
        Add(_file);
        Add(_set);
        Add(_workers);
        _selection = new SelectionOptions(this);
    }

    protected override async Task<int> Execute(ParseResult call)
    {
        var clock = Stopwatch.StartNew();
        var (file, folder) = (call.GetRequiredValue(_file), FolderOf(call));
        var study = Study.Load(file, [.. (call.GetValue(_set) ?? []).Select(ReadOverride)]);
        var selection = _selection.Read(call, study.Columns);
        var destination = DestinationOf(call, file);
        foreach (var warning in study.Warnings)
        {
            Terminal.Say(warning, Color.Yellow);
        }

        using var store = Store.OpenFolder(folder);
        var revision = store.Revisions.Register(RevisionDraft.Of(study));
        var cores = Environment.ProcessorCount;
        var options = new WorkerOptions { Workers = Math.Min(call.GetValue(_workers) ?? cores, cores) };
        var outcome = await new EmbeddedRun(store, folder, revision, Terminal).Run(study, options);
        revision = store.Revisions.Get(revision.Id);
        var tally = revision.Tally;
        if (!tally.IsComplete)
        {
            var cause = outcome.Fault is null ? "Stopped." : $"The run failed: {outcome.Fault}";
            Terminal.Say(cause, Color.Yellow);
            Terminal.Say($"{tally.Done} of {tally.Points} points are stored. The same command carries on.");
            return ExitStatus.Failure;
        }

        var isDrawn = new ResultsView(store, revision, selection).Show(destination, Terminal);
        if (!isDrawn)
        {
            Overview.SayBest(store, revision, selection.Query.Filter, Terminal);
        }

        var failed = tally.Failed > 0 ? $", {tally.Failed} failed" : "";
        Terminal.Say(
            $"Finished {Wording.Count(tally.Points, "point")} in {Wording.Duration(clock.Elapsed)}: "
            + $"{tally.Points - outcome.Reused} new, {outcome.Reused} reused{failed}.",
            tally.Failed > 0 ? Color.Yellow : Color.Green);
        Overview.SayFailures(store, revision, Terminal);
        return tally.Failed > 0 ? ExitStatus.Failure : ExitStatus.Success;
    }

    private static KeyValuePair<string, string> ReadOverride(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var name, not "" and var value]
            ? new(name, value)
            : throw new RefusalException($"--set takes a name and a value, as in --set T0=30, not '{text}'.");
}
