using System.Globalization;

namespace PlateSweep.Testing;

/// <summary>A fault of a server that lasts until this is disposed.</summary>
public sealed class Spell : IDisposable
{
    private readonly Action _end;

    private Spell(Action end) => _end = end;

    /// <summary>The process keeps its connections, but does nothing.</summary>
    public static Spell Frozen(ChildProcess process) => Frozen([process.Id]);

    public static Spell Frozen(PostgresServer server)
    {
        var main = Assert.IsType<int>(server.Execute(@"SELECT split_part(pg_read_file('postmaster.pid'), E'\n', 1)::int"));

        // The main process stops first, so that it starts no other meanwhile.
        Signal("STOP", [main]);
        return Frozen([.. ChildrenOf(main), main]);
    }

    public static Spell Crashed(PostgresServer server)
    {
        server.Crash();
        return new Spell(server.Start);
    }

    /// <summary>Every connection refuses writes with 25006, as in a failover.</summary>
    public static Spell ReadOnly(PostgresServer server)
    {
        void Set(string value)
        {
            server.Execute($"ALTER SYSTEM SET default_transaction_read_only = {value}");
            server.Execute("SELECT pg_reload_conf()");
        }

        Set("on");
        return new Spell(() => Set("off"));
    }

    public void Dispose() => _end();

    private static Spell Frozen(int[] processes)
    {
        Signal("STOP", processes);
        return new Spell(() => Signal("CONT", processes));
    }

    private static IEnumerable<int> ChildrenOf(int parent) => Shell($@"grep -ls '^PPid:\s*{parent}$' /proc/[0-9]*/status")
        .Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .Select(path => int.Parse(path.Split('/')[2], CultureInfo.InvariantCulture));

    private static void Signal(string name, int[] processes) => Shell($"kill -{name} {string.Join(' ', processes)}");

    // A process may have ended by itself a moment before, which is no fault.
    private static string Shell(string line) =>
        ChildProcess.Run(Programs.Any("sh", "-c", $"{line} || true")).GetAwaiter().GetResult();
}
