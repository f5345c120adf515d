using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>Reads the polygons of Wavefront's OBJ. Groups and objects are its sets.</summary>
internal static class ObjReader
{
    public static void Read(Scanner scanner, RawMesh rawMesh)
    {
        RawSet[] groups = [];
        RawSet[] objects = [];
        while (Statement(scanner) is { } words)
        {
            var place = scanner.Place;
            switch (words)
            {
                case ["v", .. var coordinates]:
                    rawMesh.AddNode(rawMesh.Nodes.Count + 1, Vertex(coordinates, place), place);
                    break;
                case ["f" or "fo", .. var corners]:
                    var cell = rawMesh.AddCell(Nodes(corners), corners.Length, 1, place);
                    AddToCurrentSets(1, set => set.Cells.Add(cell));
                    break;
                case ["l", .. var chain]:
                    AddToCurrentSets(chain.Length, set => set.AddPolyline(Nodes(chain)));
                    break;
                case ["p", .. var points]:
                    AddToCurrentSets(points.Length, set => set.Nodes.UnionWith(Nodes(points)));
                    break;
                case ["g", .. var names]:
                    groups = [.. names.Select(rawMesh.Set)];
                    break;
                case ["o", .. var name]:
                    objects = name.Length > 0 ? [rawMesh.Set(string.Join(' ', name))] : [];
                    break;
                case ["surf", ..]:
                    throw place.Fault("free-form surfaces are not read. Export the model as polygons.");
                case ["call", var file, ..]:
                    throw place.Fault($"the call of {FilePlace.Quote(file)} is not followed. Write the mesh as one file.");
            }
        }

        long[] Nodes(string[] references) => Array.ConvertAll(references, Node);

        // A negative number counts back from the latest vertex. After a slash come the texture and the normal.
        long Node(string reference)
        {
            var number = scanner.Place.Integer(reference.Split('/')[0]);
            return number < 0 ? rawMesh.Nodes.Count + 1 + number : number;
        }

        void AddToCurrentSets(long members, Action<RawSet> add)
        {
            rawMesh.CountMembers(members * (groups.Length + objects.Length), scanner.Place);
            Array.ForEach([.. groups, .. objects], add);
        }
    }

    /// <summary>Two or three coordinates, and whatever follows them.</summary>
    public static Point3 Vertex(string[] words, FilePlace place) => new(
        place.Real(words.ElementAtOrDefault(0) ?? ""),
        place.Real(words.ElementAtOrDefault(1) ?? ""),
        place.Real(words.ElementAtOrDefault(2) ?? "0"));

    private static string[]? Statement(Scanner scanner)
    {
        var words = new List<string>();
        while (scanner.Line()?.Split('#')[0].TrimEnd() is { } line)
        {
            words.AddRange(Scanner.Words(line.TrimEnd('\\')));
            if (words.Count > 0 && !line.EndsWith('\\'))
            {
                break;
            }
        }

        return words.Count > 0 ? [.. words] : null;
    }
}
