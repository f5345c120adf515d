using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using PlateSweep.Storage.Tests;

namespace PlateSweep.Telemetry.Tests;

/// <summary>A folder with a study and a store, and the real programs that work on them.</summary>
internal sealed class Bench : IDisposable
{
    private const string Panel = """
        parameters: {t: [1, 2, 3, -1]}
        materials: {aluminium: {E: 70000, nu: 0.3}}
        laminate: {material: aluminium, ply_thickness: t, layup: "[0]"}
        geometry:
          outline: {rectangle: {width: 200, height: 200}}
          cutouts:
            hole: {circle: {center: [0, 0], radius: 20}}
        supports: [{edges: outline, type: clamped}]
        loads: [{edges: hole, force: {normal: 1}}]
        mesh: {size: 100}
        method: {order: 3}
        analyses: {buckling: {modes: 1}}
        """;

    private readonly ScratchFolder _folder = new();
    private readonly List<Process> _processes = [];
    private readonly ConcurrentQueue<string> _log = [];

    public Bench() => File.WriteAllText(PathOf("panel.yaml"), Panel);

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>For the programs started from now on.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>The standard error of all of them.</summary>
    public string Log => string.Join('\n', _log);

    public string PathOf(string name) => Path.Combine(_folder.Path, name);

    public Process Start(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardError = true, RedirectStandardOutput = true };
        var inherited = start.Environment.Keys.Where(name => Regex.IsMatch(name, "^(OTEL|PLATESWEEP)_")).ToList();
        inherited.ForEach(name => start.Environment.Remove(name));
        foreach (var (name, value) in Variables)
        {
            start.Environment[name] = value;
        }

        var process = new Process { StartInfo = start };
        process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data ?? "");
        process.Start();
        _processes.Add(process);
        process.BeginErrorReadLine();
        process.BeginOutputReadLine();
        return process;
    }

    public Process StartRun(params string[] options) => Command(["run", PathOf("panel.yaml"), .. options]);

    public async Task<int> Run(params string[] options)
    {
        var process = StartRun(options);
        await process.WaitForExitAsync().WaitAsync(Patience.Limit);
        return process.ExitCode;
    }

    public async Task<Uri> Serve(params string[] options) =>
        new(await Await(
            Command(["serve", "--urls", "http://127.0.0.1:0", "--workers", "1", .. options]), @"Serving \S+ at (\S+): "));

    /// <summary>Waits for a pattern in the log, and gives its group.</summary>
    public async Task<string> Await(Process process, string pattern)
    {
        await Patience.Until(() => process.HasExited || Regex.IsMatch(Log, pattern), () => Log);
        Assert.False(process.HasExited, Log);
        return Regex.Match(Log, pattern).Groups[1].Value;
    }

    public void Dispose()
    {
        foreach (var process in _processes)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        Http.Dispose();
        _folder.Dispose();
    }

    private Process Command(string[] arguments) =>
        Start("dotnet", [Path.Combine(AppContext.BaseDirectory, "platesweep.dll"), .. arguments, "--data", PathOf("store")]);
}
