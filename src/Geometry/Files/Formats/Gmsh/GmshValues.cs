using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Gmsh;

/// <summary>The numbers of a Gmsh file, in the spelling that its header announces.</summary>
internal sealed class GmshValues
{
    private readonly Scanner _scanner;
    private readonly int _sizeBytes;

    public GmshValues(Scanner scanner)
    {
        _scanner = scanner;
        Version = scanner.Real();
        IsBinary = scanner.Integer() != 0;
        _sizeBytes = scanner.Integer() == sizeof(int) ? sizeof(int) : sizeof(long);
        if (Version is not ((>= 2 and < 3) or 4 or 4.1))
        {
            throw scanner.Place.Fault($"Gmsh's format {Version} is not read. Save the mesh as version 4.1 or 2.2.");
        }

        scanner.Line();

        // A binary file writes the number 1 to show its byte order.
        scanner.IsBigEndian = IsBinary && Int() != 1;
    }

    public double Version { get; }

    public bool IsBinary { get; }

    public long Int() => IsBinary ? _scanner.BinaryInteger(sizeof(int)) : _scanner.Integer();

    public long Size() => IsBinary ? _scanner.BinaryInteger(_sizeBytes) : _scanner.Integer();

    public int Count() => _scanner.CheckedCount(Size());

    public long[] Ints() => Scanner.ReadMany(Count(), Int);

    /// <summary>A count that is text in a binary file too.</summary>
    public int CountLine()
    {
        var count = _scanner.Count();
        _scanner.Line();
        return count;
    }

    /// <summary>The totals and ranges that follow the number of blocks are not needed.</summary>
    public int BlockCount()
    {
        var count = Count();
        Scanner.ReadMany(Version > 4 ? 3 : 1, Size);
        return count;
    }

    public (long Dimension, long Tag) Entity()
    {
        var first = Int();
        var second = Int();
        return Version > 4 ? (first, second) : (second, first);
    }

    public Point3 Coordinates() => new(Real(), Real(), Real());

    public void SkipInts(long count)
    {
        for (; count > 0; count--)
        {
            Int();
        }
    }

    /// <summary>They are not parsed, since the bounds of an empty entity overflow a double.</summary>
    public void SkipReals(long count)
    {
        for (; count > 0; count--)
        {
            _scanner.SkipValue(IsBinary, sizeof(double));
        }
    }

    private double Real() => IsBinary ? _scanner.BinaryReal(sizeof(double)) : _scanner.Real();
}
