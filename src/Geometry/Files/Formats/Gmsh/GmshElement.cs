using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Gmsh;

/// <summary>One of Gmsh's element types: a point, a line, a triangle or a quadrilateral, by its corners.</summary>
internal sealed record GmshElement(int Corners, int Order, int Nodes)
{
    // The type numbers for the orders from 1 to 10. Incomplete elements have no nodes inside.
    private static readonly long[] Points = [15];
    private static readonly long[] Lines = [1, 8, 26, 27, 28, 62, 63, 64, 65, 66];
    private static readonly long[] Triangles = [2, 9, 21, 23, 25, 42, 43, 44, 45, 46];
    private static readonly long[] IncompleteTriangles = [2, 9, 20, 22, 24, 52, 53, 54, 55, 56];
    private static readonly long[] Quadrilaterals = [3, 10, 36, 37, 38, 47, 48, 49, 50, 51];
    private static readonly long[] IncompleteQuadrilaterals = [3, 16, 39, 40, 41, 57, 58, 59, 60, 61];

    public int Dimension => Math.Min(Corners - 1, 2);

    public static GmshElement Of(long type, FilePlace place)
    {
        var element = Among(Points, corners: 1, _ => 1)
            ?? Among(Lines, corners: 2, order => order + 1)
            ?? Among(Triangles, corners: 3, order => (order + 1) * (order + 2) / 2)
            ?? Among(IncompleteTriangles, corners: 3, order => 3 * order)
            ?? Among(Quadrilaterals, corners: 4, order => (order + 1) * (order + 1))
            ?? Among(IncompleteQuadrilaterals, corners: 4, order => 4 * order);
        if (element is not null)
        {
            return element;
        }

        if (type is (>= 4 and <= 33) or (>= 71 and <= 83) or (>= 87 and <= 132))
        {
            throw RawMesh.SolidFault(place, $"element type {type}");
        }

        throw place.Fault($"element type {type} is not read. Use triangles and quadrilaterals up to order 10.");

        GmshElement? Among(long[] types, int corners, Func<int, int> nodes)
        {
            var order = Array.IndexOf(types, type) + 1;
            return order > 0 ? new GmshElement(corners, order, nodes(order)) : null;
        }
    }
}
