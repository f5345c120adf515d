using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>Reads Geomview's OFF. Normals and colours follow on the line of their vertex or face, and are passed over.</summary>
internal static class OffReader
{
    public static void Read(Scanner scanner, RawMesh rawMesh)
    {
        var words = Counts(scanner);
        var vertices = scanner.CheckedCount(scanner.Place.Integer(words[0]));
        var faces = scanner.Place.Integer(words.ElementAtOrDefault(1) ?? "");
        for (var vertex = 0; vertex < vertices; vertex++)
        {
            rawMesh.AddNode(vertex, ObjReader.Vertex(Required(scanner), scanner.Place), scanner.Place);
        }

        for (var face = 0; face < faces; face++)
        {
            words = Required(scanner);
            var count = scanner.Place.Integer(words[0]);
            if (count < 1 || count >= words.Length)
            {
                throw scanner.Place.Fault($"the face announces {count} vertices, but lists {words.Length - 1}. Correct it.");
            }

            if (count > 2)
            {
                long[] corners = [.. words.Skip(1).Take((int)count).Select(scanner.Place.Integer)];
                rawMesh.AddCell(corners, corners.Length, order: 1, scanner.Place);
            }
        }

        if (Next(scanner) is { Length: > 3 })
        {
            throw scanner.Place.Fault($"more follows the {faces} faces that the header announces. Correct its counts.");
        }
    }

    /// <summary>The numbers of vertices and faces, which follow the keyword OFF if the file has one.</summary>
    private static string[] Counts(Scanner scanner)
    {
        var words = Required(scanner);
        var keyword = words[0].IndexOf("OFF", StringComparison.OrdinalIgnoreCase);
        if (keyword < 0)
        {
            return words;
        }

        if (words[0][..keyword].Any(letter => letter is '4' or 'n') || words is [_, "BINARY", ..])
        {
            throw scanner.Place.Fault("this kind of OFF is not read. Save it as text, with three coordinates a vertex.");
        }

        // The counts may stand on the keyword's line, even without a space.
        var rest = Scanner.Words(string.Join(' ', words)[(keyword + "OFF".Length)..]);
        return rest.Length > 0 ? rest : Required(scanner);
    }

    private static string[] Required(Scanner scanner) => Next(scanner) ?? throw scanner.Truncated();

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
