using System.CommandLine;
using PlateSweep.Silo.Configuration;

namespace PlateSweep.StudyClient.Commands;

/// <summary>The flags of a command's settings.</summary>
internal sealed class SettingOptions
{
    private readonly Dictionary<Setting, Option<string>> _options = [];

    public SettingOptions(Command command, IEnumerable<Setting> settings)
    {
        foreach (var setting in settings)
        {
            command.Add(_options[setting] = TextOption(setting.Flag, setting.Kind, setting.Description));
        }
    }

    /// <summary>An option that refuses an empty value, which is what an unset variable in a script gives.</summary>
    public static Option<string> TextOption(string name, string kind, string description)
    {
        var option = new Option<string>(name) { Description = description, HelpName = kind };
        option.Validators.Add(given =>
        {
            if (given.Tokens is [{ Value: "" }])
            {
                given.AddError($"{name} takes a {(kind is "DIR" or "FILE" ? "path" : "value")}, but was given an empty one.");
            }
        });
        return option;
    }

    public Settings Read(ParseResult call) =>
        new(setting => _options.TryGetValue(setting, out var option) ? call.GetValue(option) : null);
}
