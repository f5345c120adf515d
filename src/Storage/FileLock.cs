namespace PlateSweep.Storage;

/// <summary>Locks of the operating system in a folder's store. They end with their process, however that dies.</summary>
/// <remarks>The files stay: were one deleted, two processes could each lock a different file of the same name.</remarks>
internal static class FileLock
{
    // These are ERROR_SHARING_VIOLATION, and the EWOULDBLOCK that flock gives elsewhere.
    private const int SharingViolationOnWindows = unchecked((int)0x80070020);
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;

    public static string PathOf(string folder, string name) => Path.Combine(folder, "locks", name);

    /// <summary>The locked file, or null while someone else holds it.</summary>
    public static FileStream? TryTake(string folder, string name)
    {
        Directory.CreateDirectory(PathOf(folder, ""));
        return TryOpen(PathOf(folder, name), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
    }

    public static bool IsHeld(string folder, string name)
    {
        var path = PathOf(folder, name);
        if (!File.Exists(path))
        {
            return false;
        }

        using var file = TryOpen(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return file is null;
    }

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

    private static bool IsSharingViolation(IOException fault)
    {
        if (OperatingSystem.IsWindows())
        {
            return fault.HResult == SharingViolationOnWindows;
        }

        return fault.HResult == (OperatingSystem.IsLinux() ? WouldBlockOnLinux : WouldBlockOnMacOS);
    }
}
