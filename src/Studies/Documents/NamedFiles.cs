using System.Security.Cryptography;

namespace PlateSweep.Studies.Documents;

/// <summary>A file that a study names, by the path that the study gives.</summary>
internal sealed record NamedFile(string Path, byte[] Bytes)
{
    /// <summary>Stands for the content: in the fingerprint, and in the label of a setting that is made from it.</summary>
    public string Digest { get; } = Convert.ToHexStringLower(SHA256.HashData(Bytes));
}

/// <summary>
/// The only way from a study to the files that it names. A section asks for all that it may need while it is compiled, so
/// that they travel with the study.
/// </summary>
internal sealed class NamedFiles
{
    private readonly SortedDictionary<string, NamedFile> _read = new(StringComparer.Ordinal);
    private readonly Func<string, Origin, byte[]> _open;

    private NamedFiles(Func<string, Origin, byte[]> open) => _open = open;

    /// <summary>The files that were asked for, by path.</summary>
    public IEnumerable<NamedFile> All => _read.Values;

    /// <summary>Reads from the file system, relative to the study's folder.</summary>
    public static NamedFiles Beside(string studyPath) => new((path, origin) =>
    {
        try
        {
            return StudyFile.Read(Locate(Path.GetDirectoryName(studyPath) ?? "", path.Replace('\\', '/')));
        }
        catch (StudyException fault)
        {
            throw origin.Fault($"{fault.Message} A path starts from the study's folder.");
        }
    });

    /// <summary>Never touches the file system.</summary>
    public static NamedFiles Among(IReadOnlyDictionary<string, byte[]> sent) => new((path, origin) =>
        sent.GetValueOrDefault(path) ?? sent.GetValueOrDefault(InAnyCase(path, sent.Keys))
        ?? throw origin.Fault($"the file {Hints.Quote(path)} did not come with the study. Send it along."));

    public NamedFile Read(string path, Origin origin)
    {
        if (!_read.TryGetValue(path, out var file))
        {
            file = new NamedFile(path, _open(path, origin));
            _read.Add(path, file);
        }

        return file;
    }

    /// <summary>The one existing name that differs only in letter case, as on Windows, or else the name itself.</summary>
    private static string InAnyCase(string name, IEnumerable<string> names) =>
        names.Where(other => other.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList() is [var only] ? only : name;

    private static string Locate(string folder, string path)
    {
        var exact = Path.Combine(folder, path);
        if (Path.Exists(exact) || Path.IsPathRooted(path))
        {
            return exact;
        }

        var found = path.Split('/').Aggregate(folder, (above, name) => Path.Combine(above, InAnyCase(name, NamesIn(above))));
        return Path.Exists(found) ? found : exact;
    }

    private static IEnumerable<string> NamesIn(string folder)
    {
        var directory = folder.Length == 0 ? "." : folder;
        var options = new EnumerationOptions { IgnoreInaccessible = true, AttributesToSkip = 0 };
        return Directory.Exists(directory)
            ? new DirectoryInfo(directory).EnumerateFileSystemInfos("*", options).Select(entry => entry.Name)
            : [];
    }
}
