using Microsoft.Data.Sqlite;

namespace PlateSweep.Storage;

/// <summary>Puts what SQLite and the operating system say about a disk into plain words, with the way out.</summary>
public static class DiskFault
{
    internal const string Damage = $"The store is damaged. {Restore}";

    // SQLite's primary result codes.
    private const int ReadOnly = 8;
    private const int InputOutput = 10;
    private const int Corrupt = 11;
    private const int Full = 13;
    private const int CannotOpen = 14;
    private const int NoDatabase = 26;

    // ENOSPC, EROFS and ERROR_DISK_FULL.
    private const int NoSpace = 28;
    private const int ReadOnlyFileSystem = 30;
    private const int NoSpaceOnWindows = unchecked((int)0x80070070);

    private const string Restore = "Restore it from a backup, or keep it and name another with --data or --database.";
    private const string MakeRoom = "Stored rows are safe. Make room, and run the command again.";

    /// <summary>Null if the fault is not one of a disk.</summary>
    public static string? Explain(Exception fault) => fault switch
    {
        SqliteException { SqliteErrorCode: Full } or IOException { HResult: NoSpace or NoSpaceOnWindows } =>
            $"The disk is full. {MakeRoom}",
        SqliteException { SqliteErrorCode: InputOutput } => $"The disk is full, over its quota or failing. {MakeRoom}",
        SqliteException { SqliteErrorCode: ReadOnly or CannotOpen } =>
            "The store cannot be written, which even reading it needs. Check the permissions of its folder and files, " +
            "or copy the folder to where you can write.",
        UnauthorizedAccessException or IOException { HResult: ReadOnlyFileSystem } =>
            $"{fault.Message.TrimEnd('.')}. Check the permissions, or choose a place where you can write.",
        SqliteException { SqliteErrorCode: Corrupt } => Damage,
        SqliteException { SqliteErrorCode: NoDatabase } => $"Its file is damaged, or not a database. {Restore}",
        _ => fault.InnerException is { } cause ? Explain(cause) : null,
    };
}
