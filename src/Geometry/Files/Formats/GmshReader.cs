using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>Reads Gmsh's formats 2, 4.0 and 4.1, as text or binary.</summary>
internal sealed class GmshReader(Scanner scanner, Listing listing)
{
    private readonly GmshGroups _groups = new();

    public void Read()
    {
        scanner.SkipPast("$MeshFormat");
        var values = new GmshValues(scanner);
        while (scanner.Word() is { } section)
        {
            Action<GmshValues>? read = section switch
            {
                "$PhysicalNames" => _ => _groups.ReadNames(scanner),
                "$Entities" => values => _groups.ReadEntities(values, arePartitioned: false),
                "$PartitionedEntities" => values => _groups.ReadEntities(values, arePartitioned: true),
                "$Nodes" => values.Version < 4 ? values => ReadNodeList(values, areParametric: false) : ReadNodeBlocks,
                "$ParametricNodes" => values => ReadNodeList(values, areParametric: true),
                "$Elements" => values.Version < 4 ? ReadElementList : ReadElementBlocks,
                _ => null,
            };
            if (read is not null)
            {
                scanner.Line();
                read(values);
                if (scanner.RequiredWord() is var end && end != $"$End{section[1..]}")
                {
                    throw scanner.Place.Unexpected(end, $"$End{section[1..]} after the number of entries that was announced");
                }
            }
            else if (section is ['$', .. var name] && !name.StartsWith("End", StringComparison.Ordinal))
            {
                scanner.SkipPast($"$End{name}");
            }
        }

        if (listing.Cells.Count == 0)
        {
            throw listing.File.Fault("the file has no triangles or quadrilaterals. Mesh it in 2D. If it has physical groups, "
                + "Gmsh saves only their elements, so add a Physical Surface.");
        }

        _groups.AddTo(listing);
    }

    private void ReadNodeList(GmshValues values, bool areParametric)
    {
        for (var count = values.CountLine(); count > 0; count--)
        {
            listing.AddNode(values.Int(), values.Position(), scanner.Place);
            if (areParametric)
            {
                var (dimension, _) = (values.Int(), values.Int());
                values.SkipReals(dimension is 1 or 2 ? dimension : 0);
            }
        }
    }

    private void ReadNodeBlocks(GmshValues values)
    {
        for (var blocks = values.BlockCount(); blocks > 0; blocks--)
        {
            var (dimension, isParametric, count) = (values.Entity().Dimension, values.Int() != 0, values.Count());
            var numbers = values.Version > 4 ? Scanner.Many(count, values.Size) : null;
            for (var node = 0; node < count; node++)
            {
                listing.AddNode(numbers?[node] ?? values.Int(), values.Position(), scanner.Place);
                values.SkipReals(isParametric ? dimension : 0);
            }
        }
    }

    private void ReadElementList(GmshValues values)
    {
        for (var left = values.CountLine(); left > 0;)
        {
            // Text gives the type and the number of tags after each element's number; binary gives them before a run.
            var (_, type) = (values.IsBinary ? 0 : values.Int(), GmshElement.Of(values.Int(), scanner.Place));
            var (run, tagCount) = (values.IsBinary ? scanner.Count(values.Int()) : 1, scanner.Count(values.Int()));
            for (; run > 0; run--, left--)
            {
                var (_, tags) = (values.IsBinary ? values.Int() : 0, Scanner.Many(tagCount, values.Int));
                Add(type, values.Int, tags is [not 0 and var group, ..] ? _groups.OfGroup(type.Dimension, group) : null);
            }
        }
    }

    private void ReadElementBlocks(GmshValues values)
    {
        Func<long> number = values.Version > 4 ? values.Size : values.Int;
        for (var blocks = values.BlockCount(); blocks > 0; blocks--)
        {
            var (members, type) = (_groups.OfEntity(values.Entity()), GmshElement.Of(values.Int(), scanner.Place));
            for (var count = values.Count(); count > 0; count--)
            {
                number();
                Add(type, number, members);
            }
        }
    }

    private void Add(GmshElement type, Func<long> number, ListedSet? members)
    {
        var nodes = Scanner.Many(type.Nodes, number);
        switch (type.Dimension)
        {
            case 0:
                members?.Nodes.Add(nodes[0]);
                break;
            case 1:
                members?.Lines.Add(nodes[..2]);
                break;
            default:
                var cell = listing.AddCell(nodes, type.Corners, type.Order, scanner.Place);
                members?.Cells.Add(cell);
                break;
        }
    }
}
