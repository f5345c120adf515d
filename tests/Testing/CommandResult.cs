using System.Text;
using System.Text.Json;

namespace PlateSweep.Testing;

/// <summary>The exit status, standard output and standard error of a program that has ended.</summary>
public sealed record CommandResult(int Status, string Output, string Error)
{
    /// <summary>The output, read as a JSON array.</summary>
    public List<JsonElement> Rows => [.. JsonElement.Parse(Output).EnumerateArray()];

    /// <summary>Runs a command inside this process, giving it an output stream and an error writer.</summary>
    public static async Task<CommandResult> Capture(Func<Stream, TextWriter, Task<int>> command)
    {
        using var output = new MemoryStream();
        await using var error = new StringWriter();
        var status = await command(output, error);
        return new CommandResult(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }

    public List<double> Numbers(string column) => Rows.ConvertAll(row => row.GetProperty(column).GetDouble());
}
