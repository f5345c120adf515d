using Microsoft.Extensions.Logging;
using PlateSweep.Grains;
using PlateSweep.Storage;
using PlateSweep.Storage.Databases.Libpq;

namespace PlateSweep.Silo.Configuration;

/// <summary>The values of the settings. A flag overrides its variable, and an empty variable counts as unset.</summary>
/// <param name="flags">Gives a setting's value on the command line, or null.</param>
public sealed class Settings(Func<Setting, string?> flags)
{
    public StoreAddress Store
    {
        get
        {
            var hasDataFlag = flags(Setting.Data) is not null;
            if (hasDataFlag && flags(Setting.Database) is not null)
            {
                throw new SettingException("--data and --database each name a store. Give only one.");
            }

            if (!hasDataFlag && this[Setting.Database] is { } url)
            {
                return new StoreAddress(DatabaseUrl.Parse(url));
            }

            var folder = this[Setting.Data] ?? ".platesweep";
            if (folder.Contains("://", StringComparison.Ordinal) || Secrets.AreNamedIn(folder))
            {
                throw Setting.Data.Refusal("takes a folder. Give a URL to --database.");
            }

            return new StoreAddress(folder);
        }
    }

    public WorkerOptions Workers =>
        new() { Workers = Math.Min(Number(Setting.Workers, int.MaxValue) ?? int.MaxValue, Environment.ProcessorCount) };

    internal string? Token => this[Setting.Token]?.Trim() is { Length: > 0 } token ? token : null;

    internal LogLevel LogLevel => this[Setting.LogLevel]?.ToLowerInvariant() switch
    {
        "debug" => LogLevel.Debug,
        "information" => LogLevel.Information,
        "warning" or null => LogLevel.Warning,
        "error" => LogLevel.Error,
        "none" => LogLevel.None,
        _ => throw Setting.LogLevel.Refusal("takes debug, information, warning, error or none."),
    };

    internal string? this[Setting setting] =>
        flags(setting) ?? (Environment.GetEnvironmentVariable(setting.Variable) is { Length: > 0 } value ? value : null);

    /// <summary>A whole number from 1 to <paramref name="most"/>, or null if the setting is not given.</summary>
    internal int? Number(Setting setting, int most)
    {
        if (this[setting] is not { } text)
        {
            return null;
        }

        if (int.TryParse(text, out var number) && number >= 1 && number <= most)
        {
            return number;
        }

        var range = most < int.MaxValue ? $"from 1 to {most}" : "from 1";
        throw setting.Refusal($"takes a whole number {range}, not '{DatabaseUrl.Redact(text)}'.");
    }
}
