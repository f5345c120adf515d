using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Gmsh;

/// <summary>Reads Gmsh's formats 2, 4.0 and 4.1, as text or binary.</summary>
internal sealed class GmshReader(Scanner scanner, RawMesh rawMesh)
{
    private readonly GmshGroups _groups = new();

    public void Read()
    {
        scanner.SkipPast("$MeshFormat");
        var values = new GmshValues(scanner);
        while (scanner.Word() is { } section)
        {
            if (ReaderOf(section, values) is { } read)
            {
                scanner.Line();
                read();
                RequireEnd($"$End{section[1..]}");
            }
            else if (section is ['$', .. var name] && !name.StartsWith("End", StringComparison.Ordinal))
            {
                scanner.SkipPast($"$End{name}");
            }
        }

        if (rawMesh.Cells.Count == 0)
        {
            throw rawMesh.File.Fault(
                "the file has no triangles or quadrilaterals. Mesh it in 2D. "
                + "If it has physical groups, Gmsh saves only their elements, so add a Physical Surface.");
        }

        _groups.AddTo(rawMesh);
    }

    /// <summary>Null for a section that is not needed.</summary>
    private Action? ReaderOf(string section, GmshValues values) => section switch
    {
        "$PhysicalNames" => () => _groups.ReadNames(scanner),
        "$Entities" => () => _groups.ReadEntities(values, arePartitioned: false),
        "$PartitionedEntities" => () => _groups.ReadEntities(values, arePartitioned: true),
        "$Nodes" when values.Version < 4 => () => ReadNodeList(values, areParametric: false),
        "$Nodes" => () => ReadNodeBlocks(values),
        "$ParametricNodes" => () => ReadNodeList(values, areParametric: true),
        "$Elements" when values.Version < 4 => () => ReadElementList(values),
        "$Elements" => () => ReadElementBlocks(values),
        _ => null,
    };

    private void RequireEnd(string end)
    {
        var word = scanner.RequiredWord();
        if (word != end)
        {
            throw scanner.Place.Unexpected(word, $"{end} after the number of entries that was announced");
        }
    }

    private void ReadNodeList(GmshValues values, bool areParametric)
    {
        for (var count = values.CountLine(); count > 0; count--)
        {
            rawMesh.AddNode(values.Int(), values.Coordinates(), scanner.Place);
            if (areParametric)
            {
                // The dimension and tag of the node's entity come before its parameters.
                var dimension = values.Int();
                values.Int();
                values.SkipReals(dimension is 1 or 2 ? dimension : 0);
            }
        }
    }

    private void ReadNodeBlocks(GmshValues values)
    {
        for (var blocks = values.BlockCount(); blocks > 0; blocks--)
        {
            var dimension = values.Entity().Dimension;
            var isParametric = values.Int() != 0;
            var count = values.Count();

            // Format 4.1 lists a block's numbers before its coordinates.
            var numbers = values.Version > 4 ? Scanner.ReadMany(count, values.Size) : null;
            for (var node = 0; node < count; node++)
            {
                rawMesh.AddNode(numbers?[node] ?? values.Int(), values.Coordinates(), scanner.Place);
                values.SkipReals(isParametric ? dimension : 0);
            }
        }
    }

    /// <summary>Text gives the type and the number of tags after each element's number; binary gives them before a run.</summary>
    private void ReadElementList(GmshValues values)
    {
        var left = values.CountLine();
        while (left > 0)
        {
            values.SkipInts(values.IsBinary ? 0 : 1);
            var type = GmshElement.Of(values.Int(), scanner.Place);
            var runLength = values.IsBinary ? scanner.CheckedCount(values.Int()) : 1;
            var tagCount = scanner.CheckedCount(values.Int());
            for (var element = 0; element < runLength; element++)
            {
                values.SkipInts(values.IsBinary ? 1 : 0);
                var tags = Scanner.ReadMany(tagCount, values.Int);
                var group = tags is [not 0 and var tag, ..] ? _groups.OfGroup(type.Dimension, tag) : null;
                Add(type, values.Int, group);
            }

            left -= runLength;
        }
    }

    private void ReadElementBlocks(GmshValues values)
    {
        Func<long> readNumber = values.Version > 4 ? values.Size : values.Int;
        for (var blocks = values.BlockCount(); blocks > 0; blocks--)
        {
            var members = _groups.OfEntity(values.Entity());
            var type = GmshElement.Of(values.Int(), scanner.Place);
            for (var count = values.Count(); count > 0; count--)
            {
                // The element's own number is not needed.
                readNumber();
                Add(type, readNumber, members);
            }
        }
    }

    private void Add(GmshElement type, Func<long> readNumber, RawSet? members)
    {
        var nodes = Scanner.ReadMany(type.Nodes, readNumber);
        switch (type.Dimension)
        {
            case 0:
                members?.Nodes.Add(nodes[0]);
                break;
            case 1:
                members?.Lines.Add(nodes[..2]);
                break;
            default:
                var cell = rawMesh.AddCell(nodes, type.Corners, type.Order, scanner.Place);
                members?.Cells.Add(cell);
                break;
        }
    }
}
