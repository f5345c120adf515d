using PlateSweep.Storage.Formats;

namespace PlateSweep.StudyClient.Output;

/// <summary>Where rows go, and in which format. It is checked when it is made, so that a bad path costs no work.</summary>
internal sealed class RowOutput
{
    public static readonly string[] Formats = ["table", .. FileFormat.All.Select(format => format.Name)];

    private readonly Terminal _terminal;
    private readonly string _format;

    /// <param name="inputs">Files that must not be replaced.</param>
    public RowOutput(Terminal terminal, string? format, string? file, IReadOnlyList<string> inputs)
    {
        _terminal = terminal;
        _format = format ?? FormatOf(file);
        File = file;
        if (file is not null)
        {
            OutputFile.RequireWritable(file, inputs);
        }
        else if (_format == "parquet" && terminal.Screen is not null)
        {
            throw new RefusalException("--format: Parquet is not for a terminal. Name a file with --output.");
        }
    }

    public string? File { get; }

    /// <summary>Whether the rows are drawn as a table for a person to look at.</summary>
    public bool IsScreen => File is null && _format == "table" && _terminal.Screen is not null;

    public void Write(Sheet sheet)
    {
        if (IsScreen && _terminal.Screen is { } screen)
        {
            TableFormat.Draw(sheet, screen);
            return;
        }

        using var file = File is null ? null : new FileStream(File, FileMode.Create, FileAccess.Write);
        var write = FileFormat.Find(_format)?.Write ?? TableFormat.Write;
        write(sheet, file ?? _terminal.Output);
    }

    private static string FormatOf(string? file) => Path.GetExtension(file)?.ToLowerInvariant() switch
    {
        null or "" or ".txt" => "table",
        ['.', .. var name] when FileFormat.Find(name) is not null => name,
        var ending => throw new RefusalException($"--output: no format ends in '{ending}'. Name one with --format."),
    };
}
