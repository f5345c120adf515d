using PlateSweep.Geometry.Curves;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Elements;

/// <summary>One steered, unsymmetric plate with a curved cutout, under all three analyses, described in different ways.</summary>
[Trait("Category", "Quick")]
public class InvarianceTests
{
    private static readonly PathShape Notch = new(
        new(-20, -5),
        [new BezierTo(new(25, 3), [new(0, -30)]), new BezierTo(new(-20, -5), [new(20, 25), new(-15, 20)])]);

    private static readonly Mesh Plain = Mesher.Build(
        new Region(new Rectangle(120, 80), [new Cutout("notch", Notch)]),
        new MeshSettings(40) { Refinements = [new(1, new Point(60, 40), [])] });

    public static TheoryData<Formulation> Formulations => [.. Enum.GetValues<Formulation>()];

    [Theory]
    [MemberData(nameof(Formulations))]
    public void Metres_give_the_same_as_millimetres(Formulation formulation) =>
        Near(Results(formulation), Results(formulation, length: 1e-3), 1e-9);

    [Theory]
    [MemberData(nameof(Formulations))]
    public void Turning_the_problem_changes_nothing(Formulation formulation) =>
        Near(Results(formulation), Results(formulation, degrees: 37), 1e-9);

    [Theory]
    [MemberData(nameof(Formulations))]
    public void Renumbering_the_mesh_changes_nothing(Formulation formulation) =>
        Near(Results(formulation), Results(formulation, mesh: Shuffled(Plain)), 1e-9);

    [Theory]
    [MemberData(nameof(Formulations))]
    public void Four_sub_meshes_give_the_same_as_one(Formulation formulation) =>
        Near(Results(formulation), Results(formulation, parts: 4), 1e-9);

    /// <summary>The results in millimetres. Forces stay in newtons, so masses go from tonnes to kilograms.</summary>
    private static double[] Results(
        Formulation formulation, double length = 1, double degrees = 0, Mesh? mesh = null, int parts = 1)
    {
        var axis = Point.Direction(degrees);
        Point Move(Point point) => length * (point.X * axis + point.Y * axis.Perpendicular);
        double stress = 1 / (length * length);
        var material = new Material(181000 * stress, 10273 * stress, 0.28, 7170 * stress, 6500 * stress, 3400 * stress)
        {
            Density = 1.6e-9 * stress * stress,
            Alpha2 = 3e-5,
        };
        Ply Steered(double center, double edge) =>
            new(material, length, new LinearAngle(Move(new(-60, 0)), degrees, 120 * length, center + degrees, edge + degrees));
        var laminate = new Laminate([Steered(10, 60), Steered(-45, -20), Steered(90, 70)]);
        var model = new PlateModel(Moved(mesh ?? Plain, Move), laminate, new Method(3, formulation))
        {
            Supports = [Support.Clamped(Left), Support.SimplySupported(Right)],
            Loads =
            [
                new Force(Right, Component.UNormal, _ => -1 / length),
                new AreaLoad(Field.W, _ => 1e-3 * stress),
                new TemperatureRise(_ => 0.1),
            ],
        };

        var request = new AnalysisRequest { Static = true, BucklingModes = 2, VibrationModes = 2 };
        var solution = new PlateSolver().Solve(model, request, new LocalSubMeshProvider(parts), default);

        var deformed = Assert.IsType<StaticSolution>(solution.Static);
        var at = deformed.FieldsAt(Move(new(35, 10)));
        return
        [
            .. solution.BucklingFactors, .. solution.Frequencies, deformed.StrainEnergy / length, deformed.ReactionOn("left").Z,
            at.W / length, (at.Nxx + at.Nyy) * length, at.Mxx + at.Myy,
        ];
    }

    private static Mesh Moved(Mesh mesh, Func<Point, Point> move)
    {
        // A cubic is fixed by its ends and the velocities there.
        Curve MoveCurve(Curve curve)
        {
            Point[] controls =
                [curve.Start, curve.Start + curve.Derivative(0) / 3, curve.End - curve.Derivative(1) / 3, curve.End];
            return curve.IsStraight ? new Line(move(curve.Start), move(curve.End)) : new Bezier([.. controls.Select(move)]);
        }

        return new Mesh(
            [.. mesh.Vertices.Select(move)],
            [.. mesh.Edges.Select(edge => edge with { Curve = MoveCurve(edge.Curve) })],
            mesh.Cells);
    }

    /// <summary>New numbers for vertices, edges and cells, new first sides, and inner edges the other way round.</summary>
    private static Mesh Shuffled(Mesh mesh)
    {
        var random = new Random(1);
        int[] Permutation(int count) => [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
        int[] vertices = Permutation(mesh.Vertices.Count);
        int[] edges = Permutation(mesh.Edges.Count);
        MeshEdge Edge(MeshEdge edge) => edge.IsBoundary
            ? edge with { Start = vertices.IndexOf(edge.Start), End = vertices.IndexOf(edge.End) }
            : new(vertices.IndexOf(edge.End), vertices.IndexOf(edge.Start), edge.Curve.Reversed(), []);
        CellSide Side(CellSide side) => new(edges.IndexOf(side.Edge), side.IsReversed == mesh.Edges[side.Edge].IsBoundary);
        List<CellSide> FromSecondSide(IReadOnlyList<CellSide> sides) => [.. sides.Skip(1).Append(sides[0]).Select(Side)];
        return new Mesh(
            [.. vertices.Select(vertex => mesh.Vertices[vertex])],
            [.. edges.Select(edge => Edge(mesh.Edges[edge]))],
            [.. Permutation(mesh.Cells.Count).Select(cell => FromSecondSide(mesh.Cells[cell]))]);
    }
}
