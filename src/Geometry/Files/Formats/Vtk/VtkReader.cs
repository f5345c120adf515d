using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Vtk;

/// <summary>Reads legacy VTK, as text or binary: unstructured grids, polygonal data, and grids one point thick.</summary>
internal sealed class VtkReader(Scanner scanner, RawMesh rawMesh)
{
    private readonly List<(long[] Nodes, FilePlace Place)> _cells = [];
    private readonly List<long> _types = [];
    private readonly VtkStructuredGrid _grid = new();
    private List<double> _groups = [];
    private long _attributeCount;
    private bool _isBinary;

    public void Read()
    {
        ReadHeader();
        var keyword = Keyword();
        while (keyword is not (null or "POINT_DATA" or "CELL_DATA"))
        {
            ReadShape(keyword);
            keyword = Keyword();
        }

        // Of the attributes only groups matter, and the programs that write those use only scalars and fields.
        while (keyword is not null && TryReadAttribute(keyword))
        {
            keyword = Keyword();
        }

        if (_grid.Dimensions.Length > 0)
        {
            _grid.AddTo(rawMesh);
        }

        if (_types.Count != _cells.Count)
        {
            throw rawMesh.File.Fault($"there are {_cells.Count} CELLS but {_types.Count} CELL_TYPES. Export the mesh again.");
        }

        foreach (var (index, (nodes, place)) in _cells.Index())
        {
            VtkCells.Add(rawMesh, _types[index], nodes, place, _groups.Count == _cells.Count ? _groups[index] : 0);
        }
    }

    private void ReadHeader()
    {
        scanner.SkipPast("DataFile");
        scanner.Line();
        scanner.Line();
        scanner.IsBigEndian = true;
        _isBinary = scanner.Accept("BINARY");
        if (!_isBinary && !scanner.Accept("ASCII"))
        {
            var found = scanner.Word() ?? "";
            throw scanner.Place.Unexpected(found, "ASCII or BINARY after the lines of version and title");
        }
    }

    private string? Keyword()
    {
        SkipMetadata();
        return scanner.Word()?.ToUpperInvariant();
    }

    private void SkipMetadata()
    {
        if (!scanner.Accept("METADATA"))
        {
            return;
        }

        // The block starts on the next line, and ends at a blank one.
        scanner.Line();
        string? line;
        do
        {
            line = scanner.Line();
        }
        while (!string.IsNullOrWhiteSpace(line));
    }

    private void ReadShape(string keyword)
    {
        switch (keyword)
        {
            case "DATASET":
                scanner.Word();
                break;
            case "POINTS":
                ReadPoints(scanner.Count(), scanner.RequiredWord());
                break;
            case "CELLS":
                ReadCells();
                break;
            case "CELL_TYPES":
                _types.AddRange(Values(scanner.Count(), "int").Select(type => (long)type));
                break;
            case "VERTICES" or "LINES" or "POLYGONS" or "TRIANGLE_STRIPS":
                ReadCells();
                _types.AddRange(Enumerable.Repeat(VtkCells.TypeOf(keyword), Math.Max(0, _cells.Count - _types.Count)));
                break;
            case "DIMENSIONS":
                _grid.Dimensions = [scanner.Integer(), scanner.Integer(), scanner.Integer()];
                break;
            case "ORIGIN":
                _grid.Origin = new Point3(scanner.Real(), scanner.Real(), scanner.Real());
                break;
            case "SPACING" or "ASPECT_RATIO":
                _grid.Spacing = new Point3(scanner.Real(), scanner.Real(), scanner.Real());
                break;
            case "X_COORDINATES" or "Y_COORDINATES" or "Z_COORDINATES":
                _grid.Axes[keyword[0] - 'X'] = [.. Values(scanner.Count(), scanner.RequiredWord())];
                break;
            case "FIELD":
                TryReadAttribute(keyword);
                break;
            default:
                throw scanner.Place.Unexpected(keyword, "a keyword such as POINTS or CELLS after the values that were announced");
        }
    }

    /// <summary>False at an attribute that cannot be passed over, so that the rest of the file stays unread.</summary>
    private bool TryReadAttribute(string keyword)
    {
        switch (keyword)
        {
            case "POINT_DATA" or "CELL_DATA":
                _attributeCount = scanner.Integer();
                return true;
            case "SCALARS":
                return TryReadScalars();
            case "FIELD":
                return TryReadField();
            default:
                return false;
        }
    }

    private bool TryReadScalars()
    {
        var name = scanner.RequiredWord();
        var type = scanner.RequiredWord();
        var componentsText = scanner.Line()?.Trim() ?? "";
        if (!scanner.Accept("LOOKUP_TABLE") || scanner.Word() is null)
        {
            return false;
        }

        var components = componentsText.Length > 0 ? scanner.Place.Integer(componentsText) : 1;
        return TryReadArray(name, _attributeCount * components, type);
    }

    private bool TryReadField()
    {
        // The field's own name is not needed.
        scanner.Word();
        for (var arrays = scanner.Count(); arrays > 0; arrays--)
        {
            if (Keyword() is not { } name)
            {
                return false;
            }

            if (name == "NULL_ARRAY")
            {
                continue;
            }

            var components = scanner.Integer();
            var tuples = scanner.Integer();
            if (!TryReadArray(name, components * tuples, scanner.RequiredWord()))
            {
                return false;
            }
        }

        return true;
    }

    private bool TryReadArray(string name, long count, string type)
    {
        if (VtkCells.NamesGroups(name))
        {
            _groups = [.. Values(scanner.CheckedCount(count), type)];
            return true;
        }

        if (_isBinary && SizeOf(type) == 0)
        {
            return false;
        }

        scanner.Line();
        var size = SizeOf(type);
        for (var left = scanner.CheckedCount(count); left > 0; left--)
        {
            scanner.SkipValue(_isBinary, size);
        }

        return true;
    }

    private void ReadPoints(int count, string type)
    {
        foreach (var (index, point) in Values(3L * count, type).Chunk(3).Index())
        {
            rawMesh.AddNode(index, new Point3(point[0], point[1], point[2]), scanner.Place);
        }
    }

    /// <summary>Up to version 4 each cell starts with its number of points. From 5 on, offsets come before all points.</summary>
    private void ReadCells()
    {
        var count = scanner.Count();
        var size = scanner.Count();
        var heading = scanner.Place;
        List<double>? offsets = null;
        var type = "int";
        if (scanner.Accept("OFFSETS"))
        {
            offsets = [.. Values(count, scanner.RequiredWord())];
            if (Keyword() != "CONNECTIVITY")
            {
                throw Mismatch();
            }

            type = scanner.RequiredWord();
        }

        using var values = Values(size, type).GetEnumerator();
        var cellCount = offsets is null ? count : count - 1;
        for (var cell = 0; cell < cellCount; cell++)
        {
            var length = offsets is null ? Next() : offsets[cell + 1] - offsets[cell];
            if (!(length >= 0 && length <= size))
            {
                throw Mismatch();
            }

            var nodes = Scanner.ReadMany((int)length, Next);
            _cells.Add((nodes, scanner.Place));
        }

        if (values.MoveNext())
        {
            throw Mismatch();
        }

        long Next() => values.MoveNext() ? (long)values.Current : throw Mismatch();

        GeometryException Mismatch() => heading.Fault("the cells do not match the counts given here. Export the mesh again.");
    }

    private IEnumerable<double> Values(long count, string type)
    {
        var read = _isBinary ? StartBinary(type) : scanner.Real;
        for (; count > 0; count--)
        {
            yield return read();
        }
    }

    /// <summary>Moves to the binary data on the next line, and returns what reads one value of it.</summary>
    private Func<double> StartBinary(string type)
    {
        var size = SizeOf(type);
        if (size == 0)
        {
            throw scanner.Place.Unexpected(type, "a type such as float, double or int");
        }

        scanner.Line();
        var isReal = type.ToUpperInvariant() is "FLOAT" or "DOUBLE" or "VTKTYPEFLOAT32" or "VTKTYPEFLOAT64";
        return isReal ? () => scanner.BinaryReal(size) : () => scanner.BinaryInteger(size);
    }

    /// <summary>The bytes of one binary value, or 0 for a type that is not known.</summary>
    private static int SizeOf(string type) => type.ToUpperInvariant().Replace("UNSIGNED_", "").Replace("UINT", "INT") switch
    {
        "CHAR" or "SIGNED_CHAR" or "VTKTYPEINT8" => 1,
        "SHORT" or "VTKTYPEINT16" => 2,
        "INT" or "FLOAT" or "VTKIDTYPE" or "VTKTYPEINT32" or "VTKTYPEFLOAT32" => 4,
        "LONG" or "DOUBLE" or "VTKTYPEINT64" or "VTKTYPEFLOAT64" => 8,
        _ => 0,
    };
}
