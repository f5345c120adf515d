using System.Diagnostics;
using PlateSweep.Storage;

namespace PlateSweep.Testing;

/// <summary>A folder with a study file, a store there or in a database, and the processes that work on them.</summary>
public sealed class Workspace : IDisposable
{
    private readonly string? _database;
    private readonly ScratchFolder _folder = new();
    private readonly List<ChildProcess> _processes = [];

    /// <param name="database">The URL of a PostgreSQL database, or null for a store in the folder.</param>
    /// <param name="study">The text of the study, or null for <see cref="SampleStudies.HoledPlate"/>.</param>
    public Workspace(string? database = null, string? study = null)
    {
        _database = database;
        Study = Write("panel.yaml", study ?? SampleStudies.HoledPlate());
    }

    /// <summary>The path of the study file.</summary>
    public string Study { get; }

    /// <summary>The folder of the store, unless that is in a database.</summary>
    public string Data => PathOf("store");

    public string[] StoreFlags => _database is null ? ["--data", Data] : ["--database", _database];

    /// <summary>The environment variables of the processes that are started from now on.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>The standard error of all its processes.</summary>
    public string Log => string.Join('\n', _processes.Select(process => process.Log));

    /// <summary>The number of rows in the latest revisions of all studies.</summary>
    public long Done
    {
        get
        {
            var address = _database is null ? new StoreAddress(Data) : new StoreAddress(DatabaseUrl.Parse(_database));
            using var store = address.IsVacant ? null : address.Open();
            return store?.Revisions.Latest().Sum(revision => revision.Tally.Done) ?? 0;
        }
    }

    public string PathOf(string name) => _folder.PathOf(name);

    /// <summary>Writes a file, and gives its path.</summary>
    public string Write(string name, string text) => _folder.Write(name, text);

    /// <summary>Starts the real command on the store.</summary>
    public ChildProcess Start(params string[] arguments) => Start(Programs.Command([.. arguments, .. StoreFlags]));

    /// <summary>Starts a program that ends with the workspace at the latest.</summary>
    public ChildProcess Start(ProcessStartInfo start) => Keep(new ChildProcess(start.With(Variables)));

    /// <summary>Starts a server on the store and a free port, and returns when it is ready.</summary>
    public async Task<SiloProcess> Serve(params string[] options)
    {
        var start = Programs.Command(["serve", "--urls", "http://127.0.0.1:0", .. options, .. StoreFlags]);
        var silo = Keep(new SiloProcess(start.With(Variables)));
        await silo.Ready();
        return silo;
    }

    /// <summary>Runs the real command on the store, in surroundings that a line of shell sets up.</summary>
    /// <param name="launch">What stands before the command on that line, as in "LANG=C exec".</param>
    public Task<CommandResult> CallAfter(string launch, params string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It sets the program's surroundings up with Linux tools.");
        var command = Programs.Command([.. arguments, .. StoreFlags]);
        var shell = Programs.Any("sh", ["-c", $"{launch} \"$@\"", "sh", command.FileName, .. command.ArgumentList]);
        return Start(shell).WaitForExit();
    }

    public Task WaitForRows(long moreThan) => Wait.Until(() => Done > moreThan, () => Log);

    public void Dispose()
    {
        _processes.ForEach(process => process.Dispose());
        _folder.Dispose();
    }

    private T Keep<T>(T process)
        where T : ChildProcess
    {
        _processes.Add(process);
        return process;
    }
}
