using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace PlateSweep.Testing;

/// <summary>A real process, whose output is kept. Disposing of it kills it.</summary>
public class ChildProcess : IDisposable
{
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task _logging;

    public ChildProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = true;
        start.RedirectStandardError = true;
        _process = new Process { StartInfo = start };
        _process.Start();
        _output = _process.StandardOutput.ReadToEndAsync();
        _logging = ReadLog();
    }

    public int Id => _process.Id;

    public bool IsAlive => !_process.HasExited;

    /// <summary>The standard error so far.</summary>
    public string Log => string.Concat(_log);

    /// <summary>Runs a program to its end, and gives its standard output. The test fails if the program does.</summary>
    public static async Task<string> Run(ProcessStartInfo start)
    {
        using var process = new ChildProcess(start);
        return await process.Succeed();
    }

    /// <summary>Waits for a pattern in the log. The test fails if the process ends instead.</summary>
    public async Task WaitToLog(string pattern)
    {
        await Wait.Until(() => !IsAlive || Regex.IsMatch(Log, pattern), () => Log);
        Assert.True(IsAlive, Log);
    }

    public async Task<CommandResult> WaitForExit()
    {
        await Task.WhenAll(_process.WaitForExitAsync(), _output, _logging).WaitAsync(Wait.Limit);
        return new CommandResult(_process.ExitCode, await _output, Log);
    }

    /// <summary>Waits for an exit status of zero, and gives the standard output.</summary>
    public async Task<string> Succeed()
    {
        var result = await WaitForExit();
        Assert.True(result.Status == 0, $"{_process.StartInfo.FileName} failed: {result.Error}\n{result.Output}");
        return result.Output;
    }

    /// <summary>Sends SIGTERM, as a container engine does, and waits for the end.</summary>
    public async Task<CommandResult> Terminate()
    {
        await Run(Programs.Any("sh", "-c", $"kill -TERM {Id}"));
        return await WaitForExit();
    }

    /// <summary>Sends SIGKILL, and waits for the end.</summary>
    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    /// <summary>The addresses of the listening sockets, in the kernel's hexadecimal.</summary>
    public IEnumerable<string> ListeningAddresses()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It reads the process's sockets from /proc.");
        const string Listening = "0A";
        var open = Directory.GetFiles($"/proc/{Id}/fd").Select(file => new FileInfo(file).LinkTarget).ToHashSet();
        string[] tables = [$"/proc/{Id}/net/tcp", $"/proc/{Id}/net/tcp6"];
        return tables.Where(File.Exists).SelectMany(File.ReadLines)
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(socket => socket[3] == Listening && open.Contains($"socket:[{socket[9]}]"))
            .Select(socket => socket[1].Split(':')[0]);
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
        GC.SuppressFinalize(this);
    }

    private async Task ReadLog()
    {
        var buffer = new char[4096];
        var error = _process.StandardError;
        while (await error.ReadAsync(buffer) is > 0 and var count)
        {
            _log.Enqueue(new string(buffer, 0, count));
        }
    }
}
