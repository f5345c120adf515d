using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Text.RegularExpressions;

namespace PlateSweep.Cluster.Tests;

/// <summary>A real server with one worker.</summary>
internal sealed partial class SiloProcess : IDisposable
{
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Process _process;

    private SiloProcess(string program, string[] arguments, (string Name, string Value)[] variables)
    {
        _process = new Process
        {
            StartInfo = new("dotnet", [Path.Combine(AppContext.BaseDirectory, program), .. arguments])
            {
                RedirectStandardError = true,
                Environment = { ["PLATESWEEP_WORKERS"] = "1" },
            },
        };
        Array.ForEach(variables, variable => _process.StartInfo.Environment[variable.Name] = variable.Value);
        _process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        _process.Start();
        _process.BeginErrorReadLine();
    }

    public string Log => string.Join('\n', _log);

    public bool IsAlive => !_process.HasExited;

    public int Id => _process.Id;

    public IPEndPoint Endpoint => IPEndPoint.Parse(Greeting().Match(Log).Groups["silo"].Value);

    public Uri Web => new(Greeting().Match(Log).Groups["web"].Value);

    public static SiloProcess Serve(string[] arguments, params (string, string)[] variables) =>
        new("platesweep.dll", ["serve", .. arguments], variables);

    /// <summary>The host by itself.</summary>
    public static SiloProcess Host(params (string, string)[] variables) => new("PlateSweep.Silo.dll", [], variables);

    public async Task Ready()
    {
        await Patience.Until(() => !IsAlive || Greeting().IsMatch(Log), () => Log);
        Assert.True(IsAlive, Log);
    }

    public async Task<string> Health()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        return await http.GetStringAsync(new Uri(Web, "/healthz"));
    }

    /// <summary>kill -9.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    /// <summary>Sends SIGTERM, and gives the exit status.</summary>
    public Task<int> Terminate()
    {
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {Id}"]);
        return Exit();
    }

    public async Task<int> Exit()
    {
        await _process.WaitForExitAsync().WaitAsync(Patience.Limit);
        return _process.ExitCode;
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    [GeneratedRegex(@"Serving \S+ at (?<web>\S+): silo (?<silo>\S+),")]
    private static partial Regex Greeting();
}
