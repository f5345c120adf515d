using System.CommandLine;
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
    private readonly TimeProvider _clock;

    public RunCommand(Terminal terminal, TimeProvider clock)
        : base(
            "run", "Run a study, or carry on with it, and print its rows.", terminal, settings: [Setting.Workers, Setting.Urls])
    {
        _clock = clock;
        _study = new StudyArguments(this);
        Add(_detach);
        Add(_ui);
        _selection = new SelectionOptions(this);
    }

    protected override async Task<int> Execute(ParseResult call)
    {
        var startedAt = _clock.GetTimestamp();
        var settings = SettingsOf(call);
        var detach = call.GetValue(_detach);

        // Reading the setting refuses a wrong --workers before any work is done.
        _ = settings.Workers;
        var study = _study.Load(call);
        var selection = _selection.Read(call, study.Columns);
        var output = OutputOf(call);
        OutputFile.RequireNotStudyInput(output.File, () => study.Source, _study.FolderOf(call));
        foreach (var warning in study.Warnings)
        {
            Terminal.Say(warning, Color.Yellow);
        }

        using var store = settings.Store.Open();
        await using var service = ServiceOf(call, store, _clock);
        if (detach && !service.IsServed)
        {
            throw new RefusalException(
                "--detach needs a silo to leave the study to. Start 'platesweep serve', or name a cluster with --database.");
        }

        if (service.IsServed && call.GetResult(Setting.Workers.Flag) is { Tokens.Count: > 0 })
        {
            Terminal.Say("--workers has no effect here: each silo has its own.", Color.Yellow);
        }

        var revision = service.Register(study);
        var run = new StudyRun(study, revision, store, service, Terminal);
        int Report(RunOutcome outcome) => outcome.Tally.IsComplete
            ? ReportFinished(store, revision, outcome, selection, output, startedAt)
            : ReportUnfinished(outcome);

        if (call.GetValue(_ui))
        {
            if (!service.IsServed)
            {
                return await run.RunWithPages(settings, Report);
            }

            Terminal.Say(
                $"--ui has no effect here: a silo serves {settings.Store} already, and has the pages at its address.",
                Color.Yellow);
        }

        var outcome = await run.Run(detach);
        return detach ? ReportDetached(outcome) : Report(outcome);
    }

    private int ReportDetached(RunOutcome outcome)
    {
        var state = outcome.Status.State == RunState.Finished ? "It is finished" : "The silos have it";
        Terminal.Say($"{state}. See 'platesweep status --watch' and 'platesweep results'.");
        return ExitStatus.Success;
    }

    private int ReportUnfinished(RunOutcome outcome)
    {
        var stored = $"{outcome.Tally.Done} of {outcome.Tally.Points} points are stored.";
        if (outcome.Status.State == RunState.Stopped)
        {
            Terminal.Say(outcome.Status.Remark ?? "Stopped.", Color.Yellow);
            Terminal.Say($"{stored} The same command carries on.");
        }
        else
        {
            Terminal.Say("The study goes on without this command.", Color.Yellow);
            Terminal.Say($"{stored} 'platesweep cancel' stops it.");
        }

        return ExitStatus.Failure;
    }

    private int ReportFinished(
        Store store, Revision revision, RunOutcome outcome, Selection selection, RowOutput output, long startedAt)
    {
        var tally = outcome.Tally;
        revision = store.Revisions.Get(revision.Id);
        var isDrawn = new ResultsView(store, revision, selection).Show(output, Terminal);
        if (!isDrawn)
        {
            BestDesign.Say(store, revision, selection.Query, Terminal);
        }

        var elapsed = _clock.GetElapsedTime(startedAt);
        var failed = tally.Failed > 0 ? $", {tally.Failed} failed" : "";
        Terminal.Say(
            $"Finished {DisplayText.Count(tally.Points, "point")} in {DisplayText.Duration(elapsed)}: "
            + $"{tally.Points - outcome.Reused} new, {outcome.Reused} reused{failed}.",
            tally.Failed > 0 ? Color.Yellow : Color.Green);
        StudyReport.SayFailures(store, revision, Terminal);
        return tally.Failed > 0 ? ExitStatus.Failure : ExitStatus.Success;
    }
}
