using PlateSweep.Storage.Revisions;

namespace PlateSweep.Storage;

/// <summary>The right of one process to run one revision in a folder's store.</summary>
public sealed class RevisionLock : IDisposable
{
    private readonly FileStream _file;
    private readonly string _request;

    private RevisionLock(FileStream file, string request)
    {
        _file = file;
        _request = request;
    }

    /// <summary>Whether another process has asked the holder to stop.</summary>
    public bool IsWanted => File.Exists(_request);

    /// <summary>The lock, or null while someone else holds it.</summary>
    public static RevisionLock? TryTake(string folder, Revision revision)
    {
        if (FileLock.TryTake(folder, $"{revision.Id}") is not { } file)
        {
            return null;
        }

        File.Delete(RequestPath(folder, revision));
        return new RevisionLock(file, RequestPath(folder, revision));
    }

    public static bool IsHeld(string folder, Revision revision) => FileLock.IsHeld(folder, $"{revision.Id}");

    /// <summary>Asks the holder to stop, and waits until it has.</summary>
    /// <returns>Whether there was one.</returns>
    public static async Task<bool> StopHolder(string folder, Revision revision, CancellationToken cancellation = default)
    {
        var wasHeld = false;
        while (IsHeld(folder, revision))
        {
            wasHeld = true;
            File.WriteAllText(RequestPath(folder, revision), "");
            await Task.Delay(TimeSpan.FromMilliseconds(200), cancellation);
        }

        return wasHeld;
    }

    public void Dispose() => _file.Dispose();

    private static string RequestPath(string folder, Revision revision) => FileLock.PathOf(folder, $"{revision.Id}.stop");
}
