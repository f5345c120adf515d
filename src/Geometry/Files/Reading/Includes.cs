namespace PlateSweep.Geometry.Files.Reading;

/// <summary>Finds the files that a deck includes: beside the deck, or else beside the file that names them.</summary>
internal sealed class Includes(string deck, Func<string, byte[]?> open)
{
    private const int MostFiles = 1000;
    private const int MostDepth = 16;
    private const long MostBytes = 256 << 20;

    private int _files;
    private long _bytes;

    public Scanner Open(string name, FilePlace place, int depth)
    {
        // A full path is that of the machine that wrote the deck, so only its last part is of use.
        var path = name.Replace('\\', '/');
        var bare = path[(path.LastIndexOf('/') + 1)..];
        var relative = path is ['/', ..] or [_, ':', ..] ? bare : path;
        string[] candidates = [Folder(deck) + relative, Folder(place.File) + relative, Folder(deck) + bare];
        foreach (var candidate in candidates.Distinct())
        {
            if (bare.Length == 0 || open(candidate) is not { } content)
            {
                continue;
            }

            _files++;
            _bytes += content.Length;
            if (depth >= MostDepth || _files > MostFiles || _bytes > MostBytes)
            {
                throw place.Fault(
                    $"the includes are too many, too large or in a circle at {FilePlace.Quote(name)}. "
                    + "Write the mesh as one file.");
            }

            return new Scanner(candidate, content);
        }

        throw place.Fault(
            $"the included file {FilePlace.Quote(relative)} is missing or unreadable. "
            + "Put it beside the mesh file, or remove this line.");
    }

    private static string Folder(string path) => path[..(path.LastIndexOfAny(['/', '\\']) + 1)];
}
