using PlateSweep.Storage.Revisions;

namespace PlateSweep.Storage;

/// <summary>
/// The right to run one revision in a folder's store. It is a file lock of the operating system, so it ends with the process,
/// however that dies.
/// </summary>
public sealed class RevisionLock : IDisposable
{
    private readonly FileStream _file;

    private RevisionLock(FileStream file) => _file = file;

    /// <summary>The lock, or null while someone else holds it.</summary>
    public static RevisionLock? TryTake(string folder, Revision revision)
    {
        Directory.CreateDirectory(LocksIn(folder));
        var file = TryOpen(PathOf(folder, revision), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        return file is null ? null : new RevisionLock(file);
    }

    public static bool IsHeld(string folder, Revision revision)
    {
        var path = PathOf(folder, revision);
        if (!File.Exists(path))
        {
            return false;
        }

        using var file = TryOpen(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return file is null;
    }

    // The file stays: were it deleted, two processes could each lock a different file of the same name.
    public void Dispose() => _file.Dispose();

    private static string LocksIn(string folder) => Path.Combine(folder, "locks");

    private static string PathOf(string folder, Revision revision) => Path.Combine(LocksIn(folder), $"{revision.Id}");

    private static FileStream? TryOpen(string path, FileMode mode, FileAccess access, FileShare share)
    {
        try
        {
            return new FileStream(path, mode, access, share);
        }
        catch (IOException fault) when (IsSharingViolation(fault))
        {
            return null;
        }
    }

    // ERROR_SHARING_VIOLATION on Windows; elsewhere EWOULDBLOCK from flock.
    private static bool IsSharingViolation(IOException fault) =>
        fault.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
