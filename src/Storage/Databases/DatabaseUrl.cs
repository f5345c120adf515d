using System.Text.RegularExpressions;
using Npgsql;

namespace PlateSweep.Storage;

/// <summary>Where a PostgreSQL database is. Neither its text nor any of its errors holds the password.</summary>
public sealed partial class DatabaseUrl
{
    private readonly NpgsqlConnectionStringBuilder _settings = new()
    {
        ApplicationName = "platesweep",
        Timeout = 5,
        CommandTimeout = 120,
        TcpKeepAliveTime = 10,
        TcpKeepAliveInterval = 5,
        // A server allows 100 connections by default, and every silo has a pool.
        MaxPoolSize = 8,
        ConnectionIdleLifetime = 20,
        GssEncryptionMode = GssEncryptionMode.Disable,
    };

    private DatabaseUrl()
    {
    }

    internal string ConnectionString => _settings.ConnectionString;

    /// <exception cref="StoreException">The text is no such URL.</exception>
    public static DatabaseUrl Parse(string text)
    {
        if (Syntax().Match(text.Trim()) is not { Success: true } match)
        {
            throw Refusal("it must have the form postgresql://user:password@host:port/database");
        }

        var url = new DatabaseUrl();
        string[] keys = ["user", "password", "host", "port", "dbname"];
        var parts = keys.Select(key => (key, match.Groups[key].Value));
        var options = match.Groups["options"].Value.Split('&').Select(option => option.Split('=', 2))
            .Select(pair => (key: pair[0], Value: pair.ElementAtOrDefault(1) ?? pair[0]));
        foreach (var (key, value) in parts.Concat(options).Where(part => part.Value != ""))
        {
            url.Set(key, Uri.UnescapeDataString(value));
        }

        return url._settings.Host is null ? throw Refusal("it names no host") : url;
    }

    /// <summary>Blanks out whatever may be a password in one argument of a command.</summary>
    public static string Redact(string argument) => Secret().Replace(argument, "***");

    public override string ToString()
    {
        var user = _settings.Username is { } name ? $"{name}@" : "";
        return $"postgresql://{user}{_settings.Host}:{_settings.Port}/{_settings.Database}";
    }

    private void Set(string key, string value)
    {
        switch (key)
        {
            case "user":
                _settings.Username = value;
                break;
            case "password":
                _settings.Password = value;
                break;
            case "host":
                _settings.Host = value;
                break;
            case "dbname":
                _settings.Database = value;
                break;
            case "port":
                _settings.Port = Number(key, value, ushort.MaxValue);
                break;
            case "connect_timeout":
                _settings.Timeout = Number(key, value, 1024);
                break;
            case "pool_size":
                _settings.MaxPoolSize = Number(key, value, 1024);
                break;
            case "sslrootcert":
                _settings.RootCertificate = value;
                break;
            case "sslcert":
                _settings.SslCertificate = value;
                break;
            case "sslkey":
                _settings.SslKey = value;
                break;
            case "sslmode":
                _settings.SslMode = SslModeOf(value);
                break;
            default:
                throw Refusal(
                    "after '?' it may only have sslmode, sslrootcert, sslcert, sslkey, connect_timeout, pool_size, "
                    + "user, password, host, port and dbname");
        }
    }

    private static SslMode SslModeOf(string word) => word switch
    {
        "disable" => SslMode.Disable,
        "allow" => SslMode.Allow,
        "prefer" => SslMode.Prefer,
        "require" => SslMode.Require,
        "verify-ca" => SslMode.VerifyCA,
        "verify-full" => SslMode.VerifyFull,
        _ => throw Refusal("sslmode must be disable, allow, prefer, require, verify-ca or verify-full"),
    };

    private static int Number(string key, string value, int most) =>
        int.TryParse(value, out var number) && number >= 1 && number <= most
            ? number
            : throw Refusal($"{key} must be a whole number from 1 to {most}");

    // No part of the text is quoted: in a URL that is wrong, any part may be the password.
    private static StoreException Refusal(string cause) => new($"The database URL cannot be read: {cause}.");

    // A password runs to the last '@', so that one with '@', '/' or '#' in it is not taken for the host.
    [GeneratedRegex("""
        ^postgres(ql)?://((?<user>[^:/?]*)(:(?<password>.*))?@)??
        (?<host>\[[0-9a-f:.]+\]|[\w.%-]*)(:(?<port>\d+))?(/(?<dbname>[^@?]*))?(\?(?<options>.*))?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase)]
    private static partial Regex Syntax();

    [GeneratedRegex("(?<=(password|pwd)=).+|(?<=:)(?!//).+(?=@)", RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex Secret();
}
