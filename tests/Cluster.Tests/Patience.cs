using System.Diagnostics;

namespace PlateSweep.Cluster.Tests;

internal static class Patience
{
    /// <summary>Far more than anything takes, so that only a hang fails on a loaded machine.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    public static Task Until(Func<bool> condition, Func<string>? log = null) => Until(() => Task.FromResult(condition()), log);

    public static async Task Until(Func<Task<bool>> condition, Func<string>? log = null)
    {
        for (var clock = Stopwatch.StartNew(); !await condition().WaitAsync(Limit); await Task.Delay(30))
        {
            if (clock.Elapsed > Limit)
            {
                Assert.Fail($"Nothing came of waiting. {log?.Invoke()}");
            }
        }
    }
}
