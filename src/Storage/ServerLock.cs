using System.Net;

namespace PlateSweep.Storage;

/// <summary>The right of one silo to serve a folder's store, and the note that tells commands where to reach it.</summary>
public sealed class ServerLock : IDisposable
{
    private const string Name = "serve";
    private const string Note = "serve.gateway";

    private readonly FileStream _file;
    private readonly string _note;

    private ServerLock(FileStream file, string note)
    {
        _file = file;
        _note = note;
    }

    /// <summary>The lock, or null while another silo serves the folder.</summary>
    public static ServerLock? TryTake(string folder)
    {
        FileStream? file = null;
        bool Take()
        {
            file = FileLock.TryTake(folder, Name);
            return file is not null;
        }

        // The first refusal may only be a command looking at the lock.
        SpinWait.SpinUntil(Take, TimeSpan.FromMilliseconds(200));
        if (file is null)
        {
            return null;
        }

        File.Delete(FileLock.PathOf(folder, Note));
        return new ServerLock(file, FileLock.PathOf(folder, Note));
    }

    /// <summary>The silo that serves a folder, if one does.</summary>
    public static Membership? Find(string folder)
    {
        var note = FileLock.PathOf(folder, Note);
        return FileLock.IsHeld(folder, Name) && File.Exists(note) && File.ReadAllLines(note) is [var cluster, var gateway]
            ? new Membership(cluster, [IPEndPoint.Parse(gateway)])
            : null;
    }

    public void Announce(string clusterId, IPEndPoint gateway)
    {
        File.WriteAllLines($"{_note}.new", [clusterId, gateway.ToString()]);
        File.Move($"{_note}.new", _note, overwrite: true);
    }

    public void Dispose() => _file.Dispose();
}
