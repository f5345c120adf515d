using System.Diagnostics;

namespace PlateSweep.Studies.Tests;

/// <summary>A scratch folder in which another program is run on exported files.</summary>
internal sealed class OutsideProgram : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("platesweep-export-");

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>Gives the standard output, and fails the test if the program fails.</summary>
    public async Task<string> Run(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["OMP_NUM_THREADS"] = "1", ["OPENBLAS_NUM_THREADS"] = "1" },
        });
        Assert.NotNull(process);
        var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0 && !texts[0].Contains("*ERROR"), $"{program} failed: {string.Concat(texts)}");
        return texts[0];
    }

    public void Dispose() => _folder.Delete(recursive: true);
}
