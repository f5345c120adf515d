using Microsoft.Extensions.Logging;
using PlateSweep.Grains;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Configuration;

/// <summary>The values of the settings. A flag overrides its variable, and an empty variable counts as unset.</summary>
/// <param name="flags">Gives a setting's value on the command line, or null.</param>
public sealed class Settings(Func<Setting, string?> flags)
{
    public StoreAddress Store => (flags(Setting.Data), flags(Setting.Database)) switch
    {
        (not null, not null) => throw new SettingException("--data and --database each name a store. Give only one."),
        (null, _) when this[Setting.Database] is { } url => new StoreAddress(DatabaseUrl.Parse(url)),
        _ => this[Setting.Data] is { } folder && folder.Contains("://", StringComparison.Ordinal)
            ? throw Setting.Data.Refusal("takes a folder. Give a URL to --database.")
            : new StoreAddress(this[Setting.Data] ?? ".platesweep"),
    };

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

    internal int? Number(Setting setting, int most) => this[setting] switch
    {
        null => null,
        var text when int.TryParse(text, out var number) && number >= 1 && number <= most => number,
        var text => throw setting.Refusal(
            $"takes a whole number from 1{(most < int.MaxValue ? $" to {most}" : "")}, not '{DatabaseUrl.Redact(text)}'."),
    };
}
