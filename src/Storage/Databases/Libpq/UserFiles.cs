namespace PlateSweep.Storage.Databases.Libpq;

/// <summary>Where libpq looks for the files that nothing names.</summary>
internal sealed class UserFiles(Func<string, string?> variables)
{
    private readonly string _home = OperatingSystem.IsWindows()
        ? Path.Combine(variables("APPDATA") ?? "", "postgresql")
        : variables("HOME") ?? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);

    public string Passwords => Path.Combine(_home, OperatingSystem.IsWindows() ? "pgpass.conf" : ".pgpass");

    /// <summary>The user's own file, and then the machine's, which is by default where Debian has it.</summary>
    public IEnumerable<string> Services =>
    [
        variables("PGSERVICEFILE") ?? Path.Combine(_home, ".pg_service.conf"),
        Path.Combine(variables("PGSYSCONFDIR") ?? "/etc/postgresql-common", "pg_service.conf"),
    ];

    /// <summary>The path of a file such as root.crt, or null if there is no such file.</summary>
    public string? FindForTls(string name)
    {
        var path = Path.Combine(_home, OperatingSystem.IsWindows() ? "" : ".postgresql", name);
        return File.Exists(path) ? path : null;
    }
}
