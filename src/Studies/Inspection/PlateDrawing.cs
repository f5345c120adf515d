using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Inspection;

/// <summary>What can be drawn of a model without its solution.</summary>
internal sealed class PlateDrawing
{
    /// <summary>Roughly. No cell can have fewer points than corners.</summary>
    private const int MostPoints = 60_000;

    /// <summary>Across a square of the plate's area.</summary>
    private const int StepsAcross = 64, PathsAcross = 20;

    private const double MostTurning = Math.PI / 48;

    private readonly PlateModel _model;
    private readonly DividedMesh _divided;

    public PlateDrawing(PlateModel model)
    {
        var mesh = model.Mesh;
        var steps = Math.Clamp(Math.Sqrt(MostPoints / 1.2 / mesh.Cells.Count) - 2, 0.5, 2 * model.Method.Order);
        _model = model;
        _divided = new DividedMesh(
            mesh, area => Math.Min(Math.Sqrt(area) / steps, Math.Sqrt(mesh.Area) / StepsAcross), MostTurning);
        Cells = [.. Enumerable.Range(0, mesh.Cells.Count).Select(_divided.Triangles)];
        Points = [.. Cells.SelectMany(cell => cell.Points)];
    }

    public CellTriangles[] Cells { get; }

    /// <summary>Those of each cell in turn.</summary>
    public Point[] Points { get; }

    public EdgeLine[] Edges() =>
        [.. _model.Mesh.Edges.Select((edge, index) => new EdgeLine(Flat(_divided.Line(index)), edge.IsBoundary))];

    public Surface Surface()
    {
        var (corners, owners, first) = (new List<int>(), new List<int>(), 0);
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
        var boundary = Enumerable.Range(0, mesh.Edges.Count).Where(edge => mesh.Edges[edge].IsBoundary)
            .Select(_divided.Line).SelectMany(line => line.Zip(line.Skip(1)));
        var seeds = Cells.SelectMany(cell => cell.Corners.Chunk(3)
            .Select(corners => (cell.Points[corners[0]] + cell.Points[corners[1]] + cell.Points[corners[2]]) / 3));
        var tracer = new FibreTracer(
            _model.Laminate.Plies[plies[0] - 1].Angle, [.. boundary], Math.Sqrt(mesh.Area) / PathsAcross);
        return new FibreFamily(plies, tracer.Trace(seeds.Prepend(mesh.Bounds.Center)).ConvertAll(Flat));
    }

    public StackDescription Stack()
    {
        var (laminate, middle) = (_model.Laminate, _model.Mesh.Bounds.Center);
        var place = _model.Mesh.CellsAt(middle).Count > 0 ? middle : Points.MinBy(middle.DistanceTo);
        var materials = laminate.Plies.Select(ply => ply.Material).Distinct().ToList();
        var plies = laminate.Plies.Select((ply, index) => new PlyDescription(
            laminate.Heights[index], ply.Thickness, ply.Angle.At(place), ply.Angle is not ConstantAngle,
            materials.IndexOf(ply.Material) + 1));
        var stiffness = laminate.StiffnessAt(place);
        return new StackDescription(place.X, place.Y, laminate.Thickness, [.. plies], stiffness.A, stiffness.B, stiffness.D);
    }

    private static double[] Flat(Point[] points) => [.. points.SelectMany(point => (double[])[point.X, point.Y])];
}
