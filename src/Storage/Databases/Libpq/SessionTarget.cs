namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>The kind of server that target_session_attrs asks for.</summary>
/// <param name="Condition">SQL that is true on a server of that kind.</param>
/// <param name="IsRequired">False if another server will do when there is none of that kind.</param>
internal sealed record SessionTarget(string Word, string Condition, bool IsRequired)
{
    private const string Writable = "current_setting('transaction_read_only') = 'off'";
    private const string Standby = "pg_catalog.pg_is_in_recovery()";

    // A silo is of no use on a standby, so even 'any' looks for a server that takes writes first.
    private static readonly SessionTarget[] All =
    [
        new("any", Writable, IsRequired: false),
        new("read-write", Writable, IsRequired: true),
        new("read-only", $"NOT {Writable}", IsRequired: true),
        new("primary", $"NOT {Standby}", IsRequired: true),
        new("standby", Standby, IsRequired: true),
        new("prefer-standby", Standby, IsRequired: false),
    ];

    public static SessionTarget Read(Parameters parameters, int hosts)
    {
        // Unless told to, a silo must not turn to a standby, which may lack what the silo has just written.
        var word = parameters.Word("target_session_attrs", [.. All.Select(target => target.Word)])
            ?? (hosts > 1 ? "read-write" : "any");
        return All.Single(target => target.Word == word);
    }
}
