using PlateSweep.Silo.Runs;
using PlateSweep.Storage.Revisions;
using PlateSweep.StudyClient.Output;
using Spectre.Console;

namespace PlateSweep.StudyClient.Running;

/// <summary>Shows the progress that a job reports: as a bar on a terminal, and otherwise as a line now and then.</summary>
internal static class ProgressDisplay
{
    private const int TextWidth = 56;
    private static readonly TimeSpan ShortestGap = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestGap = TimeSpan.FromMinutes(1);

    public static Task<T> Show<T>(Terminal terminal, Tally start, Func<Action<RunProgress>, Task<T>> job) =>
        terminal.ErrorScreen is { } screen ? ShowBar(screen, start, job) : ShowLines(terminal, job);

    /// <summary>Shows a revision that another process runs, until it ends or the caller wants to leave.</summary>
    public static Task<RunStatus> Watch(Terminal terminal, StudyService service, Revision revision, Func<bool> shouldLeave)
    {
        void Warn(string remark) => terminal.Say(remark, Color.Yellow);
        return Show(terminal, revision.Tally, onProgress => service.Watch(revision, onProgress, Warn, shouldLeave));
    }

    public static string Describe(RunProgress progress)
    {
        var tally = progress.Tally;
        var failed = tally.Failed > 0 ? $", {tally.Failed} failed" : "";
        var counts = $"{tally.Done}/{tally.Points} ({100 * tally.Done / Math.Max(tally.Points, 1)} %){failed}";
        return progress.Throughput is var (rate, timeLeft)
            ? $"{counts}, {DisplayText.Rate(rate)}, {DisplayText.Duration(timeLeft)} left"
            : $"{counts}, {DisplayText.Duration(progress.Elapsed)} so far";
    }

    private static Task<T> ShowBar<T>(IAnsiConsole screen, Tally start, Func<Action<RunProgress>, Task<T>> job)
    {
        var width = Math.Clamp(screen.Profile.Width - TextWidth, 10, 40);
        var bar = new ProgressBarColumn { Width = width, CompletedStyle = Color.Green };
        var text = new TaskDescriptionColumn { Alignment = Justify.Left };
        var display = new Progress(screen) { AutoRefresh = false, AutoClear = true };
        return display.Columns(bar, text).StartAsync(context =>
        {
            var task = context.AddTask(Describe(new RunProgress(start, TimeSpan.Zero)), maxValue: start.Points);
            return job(progress =>
            {
                task.Value = progress.Tally.Done;
                task.Description = Describe(progress);
                context.Refresh();
            });
        });
    }

    // The gaps between lines grow, so that a night's run does not fill a log.
    private static Task<T> ShowLines<T>(Terminal terminal, Func<Action<RunProgress>, Task<T>> job)
    {
        var due = ShortestGap;
        return job(progress =>
        {
            var now = progress.Elapsed;
            if (now >= due && !progress.Tally.IsComplete)
            {
                terminal.Say(Describe(progress));
                due = now + TimeSpan.FromTicks(Math.Clamp(now.Ticks / 4, ShortestGap.Ticks, LongestGap.Ticks));
            }
        });
    }
}
