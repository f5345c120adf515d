using System.Diagnostics;

namespace PlateSweep.Benchmarks;

/// <summary>The platesweep command as a process of its own, which is killed when this is disposed.</summary>
internal sealed class ProductProcess : IDisposable
{
    private readonly Process _process;

    public ProductProcess(params string[] arguments)
    {
        _process = new Process
        {
            StartInfo = new ProcessStartInfo("dotnet", [Path.Combine(Folder, "platesweep.dll"), .. arguments])
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        _process.ErrorDataReceived += (_, line) => LastError = line.Data ?? LastError;
        _process.Start();
        _process.BeginOutputReadLine();
        _process.BeginErrorReadLine();
    }

    /// <summary>Where the command is.</summary>
    public static string Folder { get; set; } = AppContext.BaseDirectory;

    public bool HasExited => _process.HasExited;

    public string? LastError { get; private set; }

    /// <summary>Null once it has ended.</summary>
    public long? ResidentBytes
    {
        get
        {
            try
            {
                _process.Refresh();
                return _process.WorkingSet64 is > 0 and var bytes ? bytes : null;
            }
            catch (InvalidOperationException)
            {
                return null;
            }
        }
    }

    /// <summary>Waits for it to succeed, and returns the most memory that it had.</summary>
    public long Wait()
    {
        long peak = 0;
        while (!_process.WaitForExit(50))
        {
            peak = Math.Max(peak, ResidentBytes ?? 0);
        }

        _process.WaitForExit();
        return _process.ExitCode == 0 ? peak : throw new InvalidOperationException($"The command failed. {LastError}");
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
