using System.Diagnostics;
using PlateSweep.Storage.Revisions;
using Spectre.Console;

namespace PlateSweep.StudyClient.Running;

/// <summary>Shows the tallies that a job reports: as a bar on a terminal, and otherwise as a line now and then.</summary>
internal static class ProgressDisplay
{
    private const int TextWidth = 56;
    private static readonly TimeSpan ShortestGap = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LongestGap = TimeSpan.FromMinutes(1);

    public static Task<T> Show<T>(Terminal terminal, Tally start, Func<Action<Tally>, Task<T>> job) =>
        terminal.ErrorScreen is { } screen ? ShowBar(screen, start, job) : ShowLines(terminal, start, job);

    private static Task<T> ShowBar<T>(IAnsiConsole screen, Tally start, Func<Action<Tally>, Task<T>> job)
    {
        var (meter, clock) = (new ProgressMeter(start), Stopwatch.StartNew());
        var width = Math.Clamp(screen.Profile.Width - TextWidth, 10, 40);
        var bar = new ProgressBarColumn { Width = width, CompletedStyle = Color.Green };
        var progress = new Progress(screen) { AutoRefresh = false, AutoClear = true };
        return progress.Columns(bar, new TaskDescriptionColumn { Alignment = Justify.Left }).StartAsync(display =>
        {
            var task = display.AddTask(meter.Describe(start, clock.Elapsed), maxValue: start.Points);
            return job(tally =>
            {
                (task.Value, task.Description) = (tally.Done, meter.Describe(tally, clock.Elapsed));
                display.Refresh();
            });
        });
    }

    // The gaps grow, so that a night's run does not fill a log.
    private static Task<T> ShowLines<T>(Terminal terminal, Tally start, Func<Action<Tally>, Task<T>> job)
    {
        var (meter, clock, due) = (new ProgressMeter(start), Stopwatch.StartNew(), ShortestGap);
        return job(tally =>
        {
            var now = clock.Elapsed;
            var line = meter.Describe(tally, now);
            if (now >= due && !tally.IsComplete)
            {
                terminal.Say(line);
                due = now + TimeSpan.FromTicks(Math.Clamp(now.Ticks / 4, ShortestGap.Ticks, LongestGap.Ticks));
            }
        });
    }
}
