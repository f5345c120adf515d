using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Inspection;

/// <summary>What can be drawn of a model without its solution.</summary>
internal sealed class PlateDrawing
{
    /// <summary>A rough limit, since no cell can have fewer points than corners.</summary>
    private const int MostPoints = 60_000;

    // The least number of steps, and the number of fibre paths, across a square of the plate's area.
    private const int StepsAcross = 64;
    private const int PathsAcross = 20;

    private const double MostTurning = Math.PI / 48;

    private readonly PlateModel _model;
    private readonly DividedMesh _divided;

    public PlateDrawing(PlateModel model)
    {
        var mesh = model.Mesh;
        var stepsPerCell = Math.Clamp(Math.Sqrt(MostPoints / 1.2 / mesh.Cells.Count) - 2, 0.5, 2 * model.Method.Order);
        double Spacing(double area) => Math.Min(Math.Sqrt(area) / stepsPerCell, Math.Sqrt(mesh.Area) / StepsAcross);
        _model = model;
        _divided = new DividedMesh(mesh, Spacing, MostTurning);
        Cells = [.. Enumerable.Range(0, mesh.Cells.Count).Select(_divided.Triangles)];
        Points = [.. Cells.SelectMany(cell => cell.Points)];
    }

    public CellTriangles[] Cells { get; }

    /// <summary>The points of each cell in turn.</summary>
    public Point[] Points { get; }

    /// <summary>The same points, each with the laminate of its cell.</summary>
    public IEnumerable<(Point Point, Laminate Laminate)> Vertices() =>
        Cells.SelectMany((cell, index) => cell.Points.Select(point => (point, _model.LaminateOf(index))));

    public EdgeLine[] Edges() =>
        [.. _model.Mesh.Edges.Select((edge, index) => new EdgeLine(Flat(_divided.Line(index)), edge.IsBoundary))];

    public Surface Surface()
    {
        var corners = new List<int>();
        var owners = new List<int>();
        var first = 0;
        foreach (var (index, cell) in Cells.Index())
        {
            corners.AddRange(cell.Corners.Select(corner => first + corner));
            owners.AddRange(Enumerable.Repeat(index, cell.Corners.Length / 3));
            first += cell.Points.Length;
        }

        return new Surface(Flat(Points), corners, owners);
    }

    /// <summary>The plies, counted from 1, that share each angle.</summary>
    public IEnumerable<int[]> Families() => Enumerable.Range(1, _model.Laminate.Plies.Count)
        .GroupBy(ply => _model.Laminate.Plies[ply - 1].Angle switch
        {
            ConstantAngle { Degrees: var degrees } => new ConstantAngle((degrees % 180 + 180) % 180),
            var steered => steered,
        })
        .Select(family => family.ToArray());

    public FibreFamily Fibres(int[] plies)
    {
        var mesh = _model.Mesh;
        var boundary = Enumerable.Range(0, mesh.Edges.Count)
            .Where(edge => mesh.Edges[edge].IsBoundary)
            .Select(_divided.Line)
            .SelectMany(line => line.Zip(line.Skip(1)));
        var angle = _model.Laminate.Plies[plies[0] - 1].Angle;
        var tracer = new FibreTracer(angle, [.. boundary], spacing: Math.Sqrt(mesh.Area) / PathsAcross);
        var seeds = Cells.SelectMany(Centroids).Prepend(mesh.Bounds.Center);
        return new FibreFamily(plies, tracer.Trace(seeds).ConvertAll(Flat));
    }

    public StackDescription Stack()
    {
        var middle = _model.Mesh.Bounds.Center;
        var place = _model.Mesh.CellsAt(middle).Count > 0 ? middle : Points.MinBy(middle.DistanceTo);
        var laminate = _model.LaminateAt(place);
        var materials = laminate.Plies.Select(ply => ply.Material).Distinct().ToList();
        var plies = laminate.Plies.Select((ply, index) => new PlyDescription(
            Bottom: laminate.Heights[index],
            ply.Thickness,
            ply.Angle.At(place),
            IsSteered: ply.Angle is not ConstantAngle,
            Material: materials.IndexOf(ply.Material) + 1));
        var stiffness = laminate.StiffnessAt(place);
        return new StackDescription(place.X, place.Y, laminate.Thickness, [.. plies], stiffness.A, stiffness.B, stiffness.D);
    }

    private static IEnumerable<Point> Centroids(CellTriangles cell) => cell.Corners
        .Chunk(3)
        .Select(corners => (cell.Points[corners[0]] + cell.Points[corners[1]] + cell.Points[corners[2]]) / 3);

    private static double[] Flat(Point[] points) => [.. points.SelectMany(point => (double[])[point.X, point.Y])];
}
