using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>Reads Geomview's OFF. Normals and colours follow on the line of their vertex or face, and are passed over.</summary>
internal static class OffReader
{
    public static void Read(Scanner scanner, Listing listing)
    {
        string[] Required() => Next(scanner) ?? throw scanner.Truncated();

        var words = Required();
        if (words[0].IndexOf("OFF", StringComparison.OrdinalIgnoreCase) is >= 0 and var keyword)
        {
            if (words[0][..keyword].Any(letter => letter is '4' or 'n') || words is [_, "BINARY", ..])
            {
                throw scanner.Place.Fault("this kind of OFF is not read. Save it as text, with three coordinates a vertex.");
            }

            // The counts may stand on the keyword's line, even without a space.
            words = Scanner.Words(string.Join(' ', words)[(keyword + "OFF".Length)..]) is [_, ..] counts ? counts : Required();
        }

        var (vertices, faces) =
            (scanner.Count(scanner.Place.Whole(words[0])), scanner.Place.Whole(words.ElementAtOrDefault(1) ?? ""));
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            listing.AddNode(vertex, ObjReader.Vertex(Required(), scanner.Place), scanner.Place);
        }

        for (var face = 0; face < faces; face++)
        {
            words = Required();
            var count = scanner.Place.Whole(words[0]);
            if (count < 1 || count >= words.Length)
            {
                throw scanner.Place.Fault($"the face announces {count} vertices, but lists {words.Length - 1}. Correct it.");
            }

            if (count > 2)
            {
                listing.AddCell([.. words.Skip(1).Take((int)count).Select(scanner.Place.Whole)], (int)count, 1, scanner.Place);
            }
        }

        if (Next(scanner) is { Length: > 3 })
        {
            throw scanner.Place.Fault($"more follows the {faces} faces that the header announces. Correct its counts.");
        }
    }

    private static string[]? Next(Scanner scanner)
    {
        while (scanner.Line() is { } line)
        {
            if (Scanner.Words(line.Split('#')[0]) is [_, ..] words)
            {
                return words;
            }
        }

        return null;
    }
}
