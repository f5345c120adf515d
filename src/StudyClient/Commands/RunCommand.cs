using System.CommandLine;
using System.Diagnostics;
using PlateSweep.Silo;
using PlateSweep.Silo.Configuration;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.StudyClient.Output;
using PlateSweep.StudyClient.Running;
using Spectre.Console;

namespace PlateSweep.StudyClient.Commands;

internal sealed class RunCommand : StoreCommand
{
    private readonly StudyArguments _study;
    private readonly Option<bool> _detach = new("--detach") { Description = "Leave the study to the silos, and return." };
    private readonly Option<bool> _ui = new("--ui") { Description = "Serve the web pages, during the run and until Ctrl-C." };
    private readonly SelectionOptions _selection;

    public RunCommand(Terminal terminal)
        : base("run", "Run a study, or carry on with it, and print its rows.", terminal,
            settings: [Setting.Workers, Setting.Urls])
    {
        _study = new StudyArguments(this);
        Add(_detach);
        Add(_ui);
        _selection = new SelectionOptions(this);
    }

    protected override async Task<int> Execute(ParseResult call)
    {
        var clock = Stopwatch.StartNew();
        var (settings, detach) = (SettingsOf(call), call.GetValue(_detach));
        var options = settings.Workers;
        var study = _study.Load(call);
        var selection = _selection.Read(call, study.Columns);
        var destination = DestinationOf(call);
        StudyInputs.Protect(destination.File, () => study.Source, _study.FolderOf(call));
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

        var revision = site.Store.Revisions.Register(RevisionDraft.Of(study));
        var run = new StudyRun(site, revision, Terminal);
        int Report(RunOutcome outcome) =>
            detach ? SayDetached(outcome) : Finish(site.Store, revision, outcome, selection, destination, clock);
        if (call.GetValue(_ui) && !site.IsServed)
        {
            return await new ServedRun(settings, site, Terminal)
                .Run(revision, interruption => run.Run(study, options, detach, interruption), Report);
        }

        if (call.GetValue(_ui))
        {
            Terminal.Say(
                $"--ui has no effect here: a silo serves {site.Address} already, and has the pages at its address.",
                Color.Yellow);
        }

        return Report(await run.Run(study, options, detach));
    }

    private int SayDetached(RunOutcome outcome)
    {
        var state = outcome.Standing.State == RunState.Finished ? "It is finished" : "The silos have it";
        Terminal.Say($"{state}. See 'platesweep status --watch' and 'platesweep results'.");
        return ExitStatus.Success;
    }

    private int Finish(
        Store store, Revision revision, RunOutcome outcome, Selection selection, Destination destination, Stopwatch clock)
    {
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
            StudyReport.SayBest(store, revision, selection.Query, Terminal);
        }

        var failed = tally.Failed > 0 ? $", {tally.Failed} failed" : "";
        Terminal.Say(
            $"Finished {DisplayText.Count(tally.Points, "point")} in {DisplayText.Duration(clock.Elapsed)}: "
            + $"{tally.Points - outcome.Reused} new, {outcome.Reused} reused{failed}.",
            tally.Failed > 0 ? Color.Yellow : Color.Green);
        StudyReport.SayFailures(store, revision, Terminal);
        return tally.Failed > 0 ? ExitStatus.Failure : ExitStatus.Success;
    }
}
