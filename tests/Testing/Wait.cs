using System.Diagnostics;

namespace PlateSweep.Testing;

/// <summary>Polls for what a real process, silo or database does in its own time.</summary>
public static class Wait
{
    /// <summary>Far more than anything takes, so that only a hang fails on a loaded machine.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(3);

    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(25);

    /// <param name="log">Gives the text that explains a failure.</param>
    public static Task Until(Func<bool> condition, Func<string>? log = null) => Until(() => Task.FromResult(condition()), log);

    public static Task Until(Func<Task<bool>> condition, Func<string>? log = null) => For(condition, holds => holds, log);

    /// <summary>Asks until there is an answer, and gives it.</summary>
    public static async Task<T> For<T>(Func<Task<T?>> ask, Func<string>? log = null)
        where T : class
    {
        var answer = await For(ask, each => each is not null, log);
        Assert.NotNull(answer);
        return answer;
    }

    /// <summary>Asks until the answer is as wanted, and gives it.</summary>
    public static async Task<T> For<T>(Func<Task<T>> ask, Func<T, bool> isWanted, Func<string>? log = null)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var answer = await ask().WaitAsync(Limit);
            if (isWanted(answer))
            {
                return answer;
            }

            if (clock.Elapsed > Limit)
            {
                Assert.Fail($"Nothing came of waiting. {log?.Invoke()}");
            }

            await Task.Delay(Interval);
        }
    }
}
