using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// A cell of a mesh with its space, which may have been built for another cell of the same shape and moved here.
/// </summary>
internal sealed class PlacedCell
{
    /// <summary>
    /// An interpolant this close to its curve, as a share of the cell's width, leaves all quadrature points inside.
    /// </summary>
    private const double HarmlessGap = 1e-6;

    /// <summary>The mesh, if the interpolated sides leave its cell by more than that.</summary>
    private readonly Mesh? _strayedFrom;

    public PlacedCell(Mesh mesh, int index, IReadOnlyList<Curve> outline, CellSpace space)
    {
        Index = index;
        Outline = outline;
        Space = space;
        Shift = outline[0].Start - space.Boundary.Nodes[0];
        _strayedFrom = Enumerable.Range(0, outline.Count).Any(side => Gap(side) > HarmlessGap * space.Width) ? mesh : null;
        Samples = SamplesOf(space.Rule.Points);
    }

    public int Index { get; }

    /// <summary>The true sides.</summary>
    public IReadOnlyList<Curve> Outline { get; }

    public CellSpace Space { get; }

    /// <summary>From the space's coordinates to the plate's.</summary>
    public Point Shift { get; }

    /// <summary>
    /// Where users' functions are asked for the points of the area rule. Unlike those, they always lie in the plate.
    /// </summary>
    public Point[] Samples { get; }

    public Point Centroid => Space.Basis.Centroid + Shift;

    public Point Node(int node) => Space.Boundary.Nodes[node] + Shift;

    /// <summary>Points of the space as points of the plate, moved into the true cell if they lie outside.</summary>
    public Point[] SamplesOf(Point[] points) =>
        Array.ConvertAll(points, point => _strayedFrom?.NearestInCell(Index, point + Shift) ?? point + Shift);

    /// <summary>The basis at points of the plate (points × size).</summary>
    public Matrix BasisAt(params IEnumerable<Point> points) => Space.Basis.At([.. points.Select(point => point - Shift)]);

    /// <summary>The points of a line rule on each true side in turn.</summary>
    public IEnumerable<Point> OnSides(Func<int, LineRule> ruleOfSide) =>
        Outline.SelectMany((curve, side) => ruleOfSide(side).Points.ToArray().Select(curve.At));

    private double Gap(int side)
    {
        double gap = 0;
        if (!Outline[side].IsStraight)
        {
            foreach (double parameter in LineRule.Gauss(Space.Order).Points)
            {
                gap = Math.Max(gap, Outline[side].At(parameter).DistanceTo(Space.Boundary.Sides[side].At(parameter) + Shift));
            }
        }

        return gap;
    }
}
