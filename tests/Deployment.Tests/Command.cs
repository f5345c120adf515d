using System.Collections.Concurrent;
using System.Diagnostics;

namespace PlateSweep.Deployment.Tests;

/// <summary>A process that, like a container, inherits no settings.</summary>
internal sealed class Command : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private readonly ConcurrentQueue<string> _log = [];
    private readonly Process _process;

    private Command(string program, IEnumerable<string> arguments, IReadOnlyDictionary<string, string> variables)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Checkout.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Keys.Where(name => name != "PATH").ToList().ForEach(name => start.Environment.Remove(name));
        variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = new Process { StartInfo = start };
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.Start();
        _process.BeginErrorReadLine();
        Output = _process.StandardOutput.ReadToEndAsync();
    }

    public Task<string> Output { get; }

    public string Log => string.Join('\n', _log);

    /// <summary>What the image's entry point does with these arguments.</summary>
    public static Command PlateSweep(IEnumerable<string> arguments, IReadOnlyDictionary<string, string> variables) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "platesweep.dll"), .. arguments], variables);

    /// <summary>An outside program. The test skips without it.</summary>
    public static Command Tool(string program, string package, string[] arguments, IReadOnlyDictionary<string, string> variables)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")?.Split(Path.PathSeparator) ?? [];
        Assert.SkipUnless(
            folders.Any(folder => File.Exists(Path.Combine(folder, program))),
            $"It needs {program}: apt-get install {package}.");
        return new Command(program, arguments, variables);
    }

    public async Task WaitToLog(string word)
    {
        for (var clock = Stopwatch.StartNew(); !Log.Contains(word); await Task.Delay(30))
        {
            Assert.True(!_process.HasExited && clock.Elapsed < Patience, Log);
        }
    }

    public async Task<int> Exit()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience);
        return _process.ExitCode;
    }

    public async Task<string> Succeed()
    {
        Assert.True(await Exit() == 0, $"{Log}\n{await Output}");
        return await Output;
    }

    /// <summary>Sends SIGTERM, as a container engine does.</summary>
    public async Task Stop()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        await Succeed();
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
