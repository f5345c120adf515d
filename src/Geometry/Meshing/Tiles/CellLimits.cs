using System.Globalization;

namespace PlateSweep.Geometry.Meshing.Tiles;

/// <summary>Refuses a mesh that would be too large, before its memory is taken.</summary>
internal static class CellLimits
{
    private const int MostCells = 2_000_000;

    /// <summary>The most that meshing holds at once. Solving takes several times as much.</summary>
    private const double BytesPerCell = 2800;

    private static readonly long AvailableBytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static void RequireCount(double count)
    {
        if (count > MostCells)
        {
            throw new GeometryException(string.Create(
                CultureInfo.InvariantCulture,
                $"The mesh would have {count:G3} cells or more, and the limit is {MostCells}. "
                + $"Use a larger size, or fewer levels."));
        }
    }

    /// <summary>For a count of cells that will be on the plate, which take far more memory than the tiles around it.</summary>
    public static void RequireMemory(double cells)
    {
        RequireCount(cells);
        if (cells * BytesPerCell > AvailableBytes)
        {
            throw new GeometryException(string.Create(
                CultureInfo.InvariantCulture,
                $"The mesh would have {cells:G3} cells or more. Making it takes {cells * BytesPerCell / 1e6:0} MB, and this "
                + $"process may use {AvailableBytes / 1e6:0} MB. Use a larger size and a higher order, or fewer levels."));
        }
    }
}
