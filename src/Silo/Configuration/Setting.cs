namespace PlateSweep.Silo.Configuration;

/// <summary>Something that a flag or an environment variable sets.</summary>
/// <param name="Kind">The word that stands for its value in the help, such as FILE.</param>
public sealed record Setting(string Flag, string Kind, string Description)
{
    public static readonly Setting Data = new("--data", "DIR", "The folder of the store. [default: .platesweep]");

    public static readonly Setting Database =
        new("--database", "URL", "Use the cluster of this database: postgresql://user@host:port/db.");

    public static readonly Setting Certificate =
        new("--tls-certificate", "FILE", "Talk to silos over mutual TLS, with this PEM certificate.");

    public static readonly Setting Key = new("--tls-key", "FILE", "Its PEM key. [default: in the certificate's file]");

    public static readonly Setting Authority =
        new("--tls-authority", "FILE", "The PEM certificate that signs all those of the cluster.");

    public static readonly Setting Workers = new("--workers", "N", "Use at most this many cores. [default: all]");

    public static readonly Setting Urls =
        new("--urls", "URL;URL", "The web address. [default: http://127.0.0.1:5080, or a free port]");

    public static readonly Setting Bind =
        new("--bind", "ADDRESS", "Where the silo and gateway ports listen. [default: --advertise, or 127.0.0.1]");

    public static readonly Setting Advertise =
        new("--advertise", "ADDRESS", "Where other silos and clients reach this one. [default: --bind]");

    public static readonly Setting SiloPort = new("--silo-port", "PORT", "The port for other silos. [default: a free one]");

    public static readonly Setting GatewayPort = new("--gateway-port", "PORT", "The port for clients. [default: a free one]");

    public static readonly Setting LogLevel =
        new("--log-level", "LEVEL", "debug, information, warning, error or none. [default: warning]");

    /// <summary>No command offers its flag, since other users of a machine can read command lines.</summary>
    public static readonly Setting Token = new("--token", "SECRET", "What the web site asks for.");

    public static readonly Setting LogFormat = new("--log-format", "FORMAT", "text or json. [default: text]");

    /// <summary>The settings of every command that works on a store.</summary>
    public static IReadOnlyList<Setting> OfStore => [Data, Database, Certificate, Key, Authority];

    /// <summary>The further settings of a server.</summary>
    public static IReadOnlyList<Setting> OfServer => [Workers, Urls, Bind, Advertise, SiloPort, GatewayPort, LogLevel, LogFormat];

    public string Variable => $"PLATESWEEP_{Flag[2..].Replace('-', '_').ToUpperInvariant()}";

    internal SettingException Refusal(string cause) => new($"{Flag} ({Variable}) {cause}");
}
