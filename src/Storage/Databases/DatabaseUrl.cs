using PlateSweep.Storage.Databases.Libpq;

namespace PlateSweep.Storage;

/// <summary>Where a PostgreSQL database is. Neither its text nor any of its errors holds the password.</summary>
public sealed class DatabaseUrl
{
    private DatabaseUrl(ConnectionSettings settings) => Settings = settings;

    internal ConnectionSettings Settings { get; }

    /// <summary>Reads a URL or key=value pairs as libpq does. Its variables and files give what the text leaves out.</summary>
    /// <exception cref="StoreException">The text, a variable or a file is wrong, or asks for what cannot be done.</exception>
    public static DatabaseUrl Parse(string text) => Parse(text, Environment.GetEnvironmentVariable);

    /// <summary>Blanks out whatever may be a password in one argument of a command.</summary>
    public static string Redact(string argument) => Secrets.Redact(argument);

    /// <summary>A URL with the user, the hosts and the database, and without spaces.</summary>
    public override string ToString() => Settings.ToString();

    internal static DatabaseUrl Parse(string text, Func<string, string?> environment)
    {
        try
        {
            return new DatabaseUrl(new ConnectionSettings(new Parameters(text, environment)));
        }
        catch (FormatException fault)
        {
            throw new StoreException($"The database URL cannot be read: {fault.Message}.");
        }
    }
}
