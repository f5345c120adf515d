using PlateSweep.Geometry.Curves;

namespace PlateSweep.Plates.Tests.Elements;

/// <summary>Meshes of one cell, about 10 across.</summary>
internal static class SampleCells
{
    public static readonly IReadOnlyDictionary<string, Mesh> All = new Dictionary<string, Mesh>
    {
        ["triangle"] = Straight(new(0, 0), new(10, 1), new(3, 8)),
        ["convex"] = Straight(new(0, 0), new(9, -1), new(12, 5), new(5, 10), new(-2, 6)),
        ["non-convex"] = Straight(new(0, 0), new(10, 0), new(10, 3), new(3, 4), new(4, 10), new(0, 10)),
        ["hanging"] = Straight(new(0, 0), new(5, 0), new(7.5, 0), new(10, 0), new(10, 10), new(0, 10)),
        ["curved"] = Of(
            new Line(new(5, 0), new(12, 0)),
            new Bezier([new(12, 0), new(13, 6), new(5, 11), new(0, 12)]),
            new Line(new(0, 12), new(0, 5)),
            Arc.Through(new(0, 5), new(3, 4), new(5, 0))),
    };

    /// <summary>A thin, bowed cell, as is left where a curve crosses one side of a cell twice.</summary>
    public static readonly Mesh Lens = Of(
        new Line(new(0, 0), new(5, 0)), new Line(new(5, 0), new(10, 0)), Arc.Through(new(10, 0), new(5, 0.5), new(0, 0)));

    private static Mesh Straight(params Point[] corners) =>
        Mesh.FromPolygons(corners, [[.. Enumerable.Range(0, corners.Length)]]);

    private static Mesh Of(params Curve[] sides) => new(
        [.. sides.Select(side => side.Start)],
        [.. sides.Select((side, index) => new MeshEdge(index, (index + 1) % sides.Length, side, [MeshEdge.BoundaryName]))],
        [[.. sides.Select((_, index) => new CellSide(index, false))]]);
}
