using System.CommandLine;
using PlateSweep.Studies;

namespace PlateSweep.StudyClient.Commands;

/// <summary>The study file of a command, and the parameters that the call replaces.</summary>
internal sealed class StudyArguments
{
    private readonly Argument<string> _file = new("FILE") { Description = "The study, in YAML or JSON." };

    private readonly Option<string[]> _set = new("--set")
    {
        HelpName = "NAME=VALUE",
        Description = "Give a parameter another value, list or range. May be repeated.",
    };

    public StudyArguments(Command command)
    {
        command.Add(_file);
        command.Add(_set);
    }

    public Study Load(ParseResult call) =>
        Study.Load(call.GetRequiredValue(_file), [.. (call.GetValue(_set) ?? []).Select(ReadOverride)]);

    public string FolderOf(ParseResult call) => Path.GetDirectoryName(call.GetRequiredValue(_file)) ?? "";

    private static KeyValuePair<string, string> ReadOverride(string text) =>
        text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var name, not "" and var value]
            ? new(name, value)
            : throw new RefusalException($"--set takes a name and a value, as in --set T0=30, not '{text}'.");
}
