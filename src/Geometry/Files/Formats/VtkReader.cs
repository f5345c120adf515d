using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>Reads legacy VTK, as text or binary: unstructured grids, polygonal data, and grids one point thick.</summary>
internal sealed class VtkReader(Scanner scanner, Listing listing)
{
    private readonly List<(long[] Nodes, FilePlace Place)> _cells = [];
    private readonly List<long> _types = [];
    private readonly List<double>[] _axes = [[], [], []];
    private List<double> _groups = [];
    private long[] _dimensions = [];
    private Position _origin, _spacing = new(1, 1, 1);
    private long _attributeCount;
    private bool _isBinary;

    public void Read()
    {
        scanner.SkipPast("DataFile");
        scanner.Line();
        scanner.Line();
        (_isBinary, scanner.IsBigEndian) = (scanner.Accept("BINARY"), true);
        if (!_isBinary && !scanner.Accept("ASCII"))
        {
            var found = scanner.Word() ?? "";
            throw scanner.Place.Unexpected(found, "ASCII or BINARY after the lines of version and title");
        }

        var keyword = Keyword();
        for (; keyword is not (null or "POINT_DATA" or "CELL_DATA"); keyword = Keyword())
        {
            ReadShape(keyword);
        }

        // Of the attributes only groups matter, and the programs that write those use only scalars and fields.
        while (keyword is not null && ReadAttribute(keyword))
        {
            keyword = Keyword();
        }

        if (_dimensions.Length > 0)
        {
            VtkCells.AddGrid(listing, _dimensions, _axes, _origin, _spacing);
        }

        if (_types.Count != _cells.Count)
        {
            throw listing.File.Fault($"there are {_cells.Count} CELLS but {_types.Count} CELL_TYPES. Export the mesh again.");
        }

        foreach (var (index, (nodes, place)) in _cells.Index())
        {
            VtkCells.Add(listing, _types[index], nodes, place, _groups.Count == _cells.Count ? _groups[index] : 0);
        }
    }

    private string? Keyword()
    {
        SkipMetadata();
        return scanner.Word()?.ToUpperInvariant();
    }

    private void SkipMetadata()
    {
        if (scanner.Accept("METADATA"))
        {
            scanner.Line();
            while (!string.IsNullOrWhiteSpace(scanner.Line()))
            {
            }
        }
    }

    private void ReadShape(string keyword)
    {
        switch (keyword)
        {
            case "DATASET":
                scanner.Word();
                break;
            case "POINTS":
                ReadPoints(Count(), scanner.RequiredWord());
                break;
            case "CELLS":
                ReadCells();
                break;
            case "CELL_TYPES":
                _types.AddRange(Values(Count(), "int").Select(type => (long)type));
                break;
            case "VERTICES" or "LINES" or "POLYGONS" or "TRIANGLE_STRIPS":
                ReadCells();
                _types.AddRange(Enumerable.Repeat(VtkCells.TypeOf(keyword), Math.Max(0, _cells.Count - _types.Count)));
                break;
            case "DIMENSIONS":
                _dimensions = [scanner.Whole(), scanner.Whole(), scanner.Whole()];
                break;
            case "ORIGIN":
                _origin = new Position(scanner.Real(), scanner.Real(), scanner.Real());
                break;
            case "SPACING" or "ASPECT_RATIO":
                _spacing = new Position(scanner.Real(), scanner.Real(), scanner.Real());
                break;
            case "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                _axes[keyword[0] - 'X'] = [.. Values(Count(), scanner.RequiredWord())];
                break;
            case "FIELD":
                ReadAttribute(keyword);
                break;
            default:
                throw scanner.Place.Unexpected(keyword, "a keyword such as POINTS or CELLS after the values that were announced");
        }
    }

    private bool ReadAttribute(string keyword)
    {
        switch (keyword)
        {
            case "POINT_DATA" or "CELL_DATA":
                _attributeCount = scanner.Whole();
                return true;
            case "SCALARS":
                var (name, type, rest) = (scanner.RequiredWord(), scanner.RequiredWord(), scanner.Line()?.Trim() ?? "");
                return scanner.Accept("LOOKUP_TABLE") && scanner.Word() is not null
                    && ReadArray(name, _attributeCount * (rest.Length > 0 ? scanner.Place.Whole(rest) : 1), type);
            case "FIELD":
                scanner.Word();
                return Enumerable.Range(0, Count()).All(_ => Keyword() is { } array
                    && (array == "NULL_ARRAY" || ReadArray(array, scanner.Whole() * scanner.Whole(), scanner.RequiredWord())));
            default:
                return false;
        }
    }

    private bool ReadArray(string name, long count, string type)
    {
        if (VtkCells.NamesGroups(name))
        {
            _groups = [.. Values(scanner.Count(count), type)];
            return true;
        }

        if (_isBinary && SizeOf(type) == 0)
        {
            return false;
        }

        scanner.Line();
        for (var left = scanner.Count(count); left > 0; left--)
        {
            _ = _isBinary ? scanner.BinaryWhole(SizeOf(type)) : scanner.RequiredWord().Length;
        }

        return true;
    }

    private void ReadPoints(int count, string type)
    {
        foreach (var (index, point) in Values(3L * count, type).Chunk(3).Index())
        {
            listing.AddNode(index, new Position(point[0], point[1], point[2]), scanner.Place);
        }
    }

    /// <summary>Up to version 4 each cell starts with its number of points. From 5 on, offsets come before all points.</summary>
    private void ReadCells()
    {
        var (count, size, heading) = (Count(), Count(), scanner.Place);
        var offsets = scanner.Accept("OFFSETS") ? Values(count, scanner.RequiredWord()).ToList() : null;
        var type = offsets is null ? "int" : Keyword() == "CONNECTIVITY" ? scanner.RequiredWord() : throw Mismatch();
        using var values = Values(size, type).GetEnumerator();
        long Next() => values.MoveNext() ? (long)values.Current : throw Mismatch();
        for (var cell = offsets is null ? 0 : 1; cell < count; cell++)
        {
            var length = offsets is null ? Next() : offsets[cell] - offsets[cell - 1];
            _cells.Add((length >= 0 && length <= size ? Scanner.Many((int)length, Next) : throw Mismatch(), scanner.Place));
        }

        if (values.MoveNext())
        {
            throw Mismatch();
        }

        GeometryException Mismatch() => heading.Fault("the cells do not match the counts given here. Export the mesh again.");
    }

    private int Count() => scanner.Count(scanner.Whole());

    private IEnumerable<double> Values(long count, string type)
    {
        var (size, isReal) =
            (SizeOf(type), type.ToUpperInvariant() is "FLOAT" or "DOUBLE" or "VTKTYPEFLOAT32" or "VTKTYPEFLOAT64");
        if (_isBinary)
        {
            _ = size > 0 ? scanner.Line() : throw scanner.Place.Unexpected(type, "a type such as float, double or int");
        }

        for (; count > 0; count--)
        {
            yield return !_isBinary ? scanner.Real() : isReal ? scanner.BinaryReal(size) : scanner.BinaryWhole(size);
        }
    }

    private static int SizeOf(string type) => type.ToUpperInvariant().Replace("UNSIGNED_", "").Replace("UINT", "INT") switch
    {
        "CHAR" or "SIGNED_CHAR" or "VTKTYPEINT8" => 1,
        "SHORT" or "VTKTYPEINT16" => 2,
        "INT" or "FLOAT" or "VTKIDTYPE" or "VTKTYPEINT32" or "VTKTYPEFLOAT32" => 4,
        "LONG" or "DOUBLE" or "VTKTYPEINT64" or "VTKTYPEFLOAT64" => 8,
        _ => 0,
    };
}
