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
            _options[setting] = OptionKinds.Text(setting.Flag, setting.Kind, setting.Description);
            command.Add(_options[setting]);
        }
    }

    public Settings Read(ParseResult call) =>
        new(setting => _options.TryGetValue(setting, out var option) ? call.GetValue(option) : null);
}
