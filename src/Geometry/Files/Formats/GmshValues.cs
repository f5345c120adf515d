using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>The numbers of a Gmsh file, in the spelling that its header announces.</summary>
internal sealed class GmshValues
{
    private readonly Scanner _scanner;
    private readonly int _sizeBytes;

    public GmshValues(Scanner scanner)
    {
        (_scanner, Version, IsBinary) = (scanner, scanner.Real(), scanner.Whole() != 0);
        _sizeBytes = scanner.Whole() == sizeof(int) ? sizeof(int) : sizeof(long);
        if (Version is not ((>= 2 and < 3) or 4 or 4.1))
        {
            throw scanner.Place.Fault($"Gmsh's format {Version} is not read. Save the mesh as version 4.1 or 2.2.");
        }

        scanner.Line();
        scanner.IsBigEndian = IsBinary && Int() != 1;
    }

    public double Version { get; }

    public bool IsBinary { get; }

    public long Int() => IsBinary ? _scanner.BinaryWhole(sizeof(int)) : _scanner.Whole();

    public long Size() => IsBinary ? _scanner.BinaryWhole(_sizeBytes) : _scanner.Whole();

    public int Count() => _scanner.Count(Size());

    public long[] Ints() => Scanner.Many(Count(), Int);

    /// <summary>A count that is text in a binary file too.</summary>
    public int CountLine()
    {
        var count = _scanner.Count(_scanner.Whole());
        _scanner.Line();
        return count;
    }

    /// <summary>The totals and ranges that follow the number of blocks are not needed.</summary>
    public int BlockCount()
    {
        var count = Count();
        Scanner.Many(Version > 4 ? 3 : 1, Size);
        return count;
    }

    public (long Dimension, long Tag) Entity()
    {
        var (first, second) = (Int(), Int());
        return Version > 4 ? (first, second) : (second, first);
    }

    public Position Position() => new(Real(), Real(), Real());

    /// <summary>Unread, as the bounds of an empty entity overflow a double.</summary>
    public void SkipReals(long count)
    {
        for (; count > 0; count--)
        {
            _ = IsBinary ? _scanner.BinaryWhole(sizeof(double)) : _scanner.RequiredWord().Length;
        }
    }

    private double Real() => IsBinary ? _scanner.BinaryReal(sizeof(double)) : _scanner.Real();
}
