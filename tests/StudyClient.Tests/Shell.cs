using System.Diagnostics;

namespace PlateSweep.StudyClient.Tests;

/// <summary>Runs the real program in surroundings that a line of shell sets up.</summary>
internal static class Shell
{
    /// <param name="launch">What stands before the program on that line, as in "LANG=C exec".</param>
    public static async Task<Answer> CallAfter(this Desk desk, string launch, params string[] arguments)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It sets the program's surroundings up with Linux tools.");
        var program = Path.Combine(AppContext.BaseDirectory, "platesweep.dll");
        string[] command = ["dotnet", program, .. arguments, .. desk.StoreFlags];
        var start = new ProcessStartInfo("sh", ["-c", $"{launch} \"$@\"", "sh", .. command])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start);
        Assert.NotNull(process);
        try
        {
            var texts = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync())
                .WaitAsync(TimeSpan.FromMinutes(2));
            await process.WaitForExitAsync();
            return new Answer(process.ExitCode, texts[0], texts[1]);
        }
        finally
        {
            process.Kill();
        }
    }
}
