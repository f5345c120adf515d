using System.CommandLine;
using System.Diagnostics;
using PlateSweep.Silo;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class RunCommand : StoreCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "The study, in YAML or JSON." };
    private readonly Option<bool> _detach = new("--detach") { Description = "Leave the study to the silos, and return." };
    private readonly SelectionOptions _selection;

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Give a parameter another value, list or range. May be repeated.",
    };

    public RunCommand(Terminal terminal)
        : base("run", "Run a study, or carry on with it, and print its rows.", terminal, settings: Setting.Workers)
    {
        Add(_file);
        Add(_set);
        Add(_detach);
        _selection = new SelectionOptions(this);
    }

    protected override async Task<int> Execute(ParseResult call)
    {
        var clock = Stopwatch.StartNew();
        var (file, settings, detach) = (call.GetRequiredValue(_file), SettingsOf(call), call.GetValue(_detach));
        var options = settings.Workers;
        var study = Study.Load(file, [.. (call.GetValue(_set) ?? []).Select(ReadOverride)]);
        var selection = _selection.Read(call, study.Columns);
        var destination = DestinationOf(call, file);
        foreach (var warning in study.Warnings)
        {
            Terminal.Say(warning, Color.Yellow);
        }

        await using var site = new Site(settings, Terminal);
        if (detach && !site.IsServed)
        {
            throw new RefusalException(
                "--detach needs a silo to leave the study to. Start 'platesweep serve', or name a cluster with --database.");
        }

        if (site.IsServed && call.GetResult(Setting.Workers.Flag) is { Tokens.Count: > 0 })
        {
            Terminal.Say("--workers has no effect here: each silo has its own.", Color.Yellow);
        }

        var store = site.Store;
        var revision = store.Revisions.Register(RevisionDraft.Of(study));
        var outcome = await new StudyRun(site, revision, Terminal).Run(study, options, detach);
        if (detach)
        {
            var state = outcome.Standing.State == RunState.Finished ? "It is finished" : "The silos have it";
            Terminal.Say($"{state}. See 'platesweep status --watch' and 'platesweep results'.");
            return ExitStatus.Success;
        }

        var tally = outcome.Tally;
        if (!tally.IsComplete)
        {
            var isLeft = outcome.Standing.State != RunState.Stopped;
            var cause = isLeft ? "The study goes on without this command." : outcome.Standing.Remark ?? "Stopped.";
            Terminal.Say(cause, Color.Yellow);
            var next = isLeft ? "'platesweep cancel' stops it." : "The same command carries on.";
            Terminal.Say($"{tally.Done} of {tally.Points} points are stored. {next}");
            return ExitStatus.Failure;
        }

        revision = store.Revisions.Get(revision.Id);
        var isDrawn = new ResultsView(store, revision, selection).Show(destination, Terminal);
        if (!isDrawn)
        {
            Overview.SayBest(store, revision, selection.Query, Terminal);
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
