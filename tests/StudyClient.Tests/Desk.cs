using System.Diagnostics;
using System.Text.Json;
using PlateSweep.Storage;
using PlateSweep.Storage.Tests;
using PlateSweep.StudyClient.Commands;
using Spectre.Console;

namespace PlateSweep.StudyClient.Tests;

internal sealed record Answer(int Status, string Output, string Error)
{
    public List<JsonElement> Rows => [.. JsonElement.Parse(Output).EnumerateArray()];

    public List<double> Numbers(string column) => Rows.ConvertAll(row => row.GetProperty(column).GetDouble());
}

/// <summary>A folder with a study file, a store there or in a database, and ways to call the command on them.</summary>
internal sealed class Desk : IDisposable
{
    private const string Panel = """
        parameters: {t: [1, 3, 2], r: 20}
        materials: {aluminium: {E: 70000, nu: 0.3}}
        laminate: {material: aluminium, ply_thickness: t, layup: "[0]"}
        geometry:
          outline: {rectangle: {width: 200, height: 200}}
          cutouts:
            hole: {circle: {center: [0, 0], radius: r}}
        supports: [{edges: outline, type: clamped}]
        loads: [{edges: hole, force: {normal: 1}}]
        mesh: {size: 100}
        method: {order: 3}
        analyses: {buckling: {modes: 1}}
        """;

    private readonly string? _database;
    private readonly ScratchFolder _folder = new();
    private readonly List<Process> _processes = [];

    public Desk(string? database = null)
    {
        _database = database;
        File.WriteAllText(Study, Panel);
    }

    public string Study => PathOf("panel.yaml");

    public string Data => PathOf("store");

    public string[] StoreFlags => _database is null ? ["--data", Data] : ["--database", _database];

    public long Done
    {
        get
        {
            var address = _database is null ? new StoreAddress(Data) : new StoreAddress(DatabaseUrl.Parse(_database));
            using var store = address.IsVacant ? null : address.Open();
            return store?.Revisions.Latest().Sum(revision => revision.Tally.Done) ?? 0;
        }
    }

    /// <summary>The addresses of a process's listening sockets, in the kernel's hexadecimal.</summary>
    public static IEnumerable<string> ListeningAddresses(int process)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads the process's sockets from /proc.");
        const string Listening = "0A";
        var open = Directory.GetFiles($"/proc/{process}/fd").Select(file => new FileInfo(file).LinkTarget).ToHashSet();
        return File.ReadLines($"/proc/{process}/net/tcp")
            .Concat(File.Exists($"/proc/{process}/net/tcp6") ? File.ReadLines($"/proc/{process}/net/tcp6") : [])
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(socket => socket[3] == Listening && open.Contains($"socket:[{socket[9]}]"))
            .Select(socket => socket[1].Split(':')[0]);
    }

    public string PathOf(string name) => Path.Combine(_folder.Path, name);

    public Task<Answer> Call(params string[] arguments) => Call(screenWidth: null, arguments);

    /// <summary>Calls the command inside this process, with its output on a screen if that has a width.</summary>
    public async Task<Answer> Call(int? screenWidth, params string[] arguments)
    {
        using var output = new MemoryStream();
        await using var error = new StringWriter();
        await using var drawing = new StringWriter();
        var screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(drawing),
            Ansi = AnsiSupport.No,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        screen.Profile.Width = screenWidth ?? 80;
        var terminal = new Terminal(output, error, screenWidth is null ? null : screen);
        var status = await CommandLine.Run([.. arguments, .. StoreFlags], terminal);
        return new Answer(status, $"{Terminal.Encoding.GetString(output.ToArray())}{drawing}", error.ToString());
    }

    /// <summary>Starts the real program.</summary>
    public (Process Process, Task<Answer> Answer) Start(params string[] arguments)
    {
        var program = Path.Combine(AppContext.BaseDirectory, "platesweep.dll");
        var start = new ProcessStartInfo("dotnet", [program, .. arguments, .. StoreFlags])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var process = Process.Start(start);
        Assert.NotNull(process);
        _processes.Add(process);
        return (process, Finish(process).WaitAsync(TimeSpan.FromMinutes(2)));
    }

    public async Task WaitForRows(long moreThan)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (Done <= moreThan)
        {
            await Task.Delay(50, patience.Token);
        }
    }

    public void Dispose()
    {
        foreach (var process in _processes)
        {
            process.Kill();
            process.WaitForExit();
            process.Dispose();
        }

        _folder.Dispose();
    }

    private static async Task<Answer> Finish(Process process)
    {
        var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new Answer(process.ExitCode, texts[0], texts[1]);
    }
}
