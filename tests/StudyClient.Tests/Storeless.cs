using PlateSweep.StudyClient.Commands;

namespace PlateSweep.StudyClient.Tests;

/// <summary>Calls, inside this process, a command that takes no store.</summary>
internal static class Storeless
{
    public static async Task<Answer> Call(params string[] arguments)
    {
        using var output = new MemoryStream();
        await using var error = new StringWriter();
        var status = await CommandLine.Run(arguments, new Terminal(output, error));
        return new Answer(status, Terminal.Encoding.GetString(output.ToArray()), error.ToString());
    }
}
