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
            return StudyFile.Read(Path.Combine(Path.GetDirectoryName(studyPath) ?? "", path.Replace('\\', '/')));
        }
        catch (StudyException fault)
        {
            throw origin.Fault($"{fault.Message} A path starts from the study's folder.");
        }
    });

    /// <summary>Never touches the file system.</summary>
    public static NamedFiles Among(IReadOnlyDictionary<string, byte[]> sent) => new((path, origin) =>
        sent.GetValueOrDefault(path)
            ?? throw origin.Fault($"the file {Hints.Quote(path)} did not come with the study. Send it along."));

    public NamedFile Read(string path, Origin origin) =>
        _read.TryGetValue(path, out var file) ? file : _read[path] = new NamedFile(path, _open(path, origin));
}
