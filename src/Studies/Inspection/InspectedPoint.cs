using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Results;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Inspection;

/// <summary>A point that was solved again to be looked at. Fields and modes are computed when asked for. Thread-safe.</summary>
public sealed class InspectedPoint
{
    internal const string OtherVersionWarning =
        "Another version of PlateSweep solved this point's row, so what is shown here may differ from it. Run the study again.";

    private const int MostFamilies = 24;

    private readonly Lock _solverLock = new();
    private readonly PlateDrawing _drawing;
    private readonly Lazy<PointFields[]> _static;

    private InspectedPoint(Study study, long point, SolvedPoint solved)
    {
        Solved = solved;
        _drawing = new PlateDrawing(solved.Model);
        _static = new(() => Sample(Static()));
        var units = UnitLabels.Of(study);
        var solution = solved.Solution;
        Description = new PointDescription(
            point,
            units,
            solved.Model.Mesh.Cells.Count,
            solved.Model.Method.Order,
            solution.Unknowns,
            _drawing.Edges(),
            _drawing.Surface(),
            [.. _drawing.Families().Take(MostFamilies).Select(_drawing.Fibres)],
            solution.Static is null ? [] : FieldNames(units),
            ModeNames(solution, units),
            _drawing.Stack(),
            solution.Warnings);
    }

    /// <summary>Takes a field's value from the laminate and the plate's fields at a point.</summary>
    private delegate double FieldReader(Laminate laminate, Point point, PointFields fields);

    public PointDescription Description { get; }

    internal SolvedPoint Solved { get; }

    /// <exception cref="StudyException">The study has no such point, or it cannot be solved.</exception>
    public static InspectedPoint Solve(Study study, long point, CancellationToken cancellation) =>
        new(study, point, Examine(study, point, cancellation));

    /// <exception cref="StudyException">The point cannot be solved.</exception>
    internal static InspectedPoint Solve(Study study, DesignPoint point, CancellationToken cancellation) =>
        new(study, point.Number, new PointSolver(study).Examine(point, new LocalSubMeshProvider(), cancellation));

    /// <exception cref="StudyException">The point cannot be solved.</exception>
    internal static InspectedPoint Solve(Study study, long point, ISubMeshProvider provider, CancellationToken cancellation) =>
        new(study, point, new PointSolver(study).Examine(point, provider, cancellation));

    internal static SolvedPoint Examine(Study study, long point, CancellationToken cancellation) =>
        point >= 0 && point < study.PointCount
            ? new PointSolver(study).Examine(point, new LocalSubMeshProvider(), cancellation)
            : throw new StudyException($"There is no point {point}. The study's points run from 0 to {study.PointCount - 1}.");

    /// <summary>A static field at the vertices of the surface.</summary>
    /// <param name="ply">For a field of a ply: which, counted from 1.</param>
    /// <param name="height">In that ply, from 0 at its bottom to 1 at its top.</param>
    /// <exception cref="StudyException">There is no such field or ply.</exception>
    public double[] Field(string name, int ply = 1, double height = 0.5)
    {
        var fields = _static.Value;
        var read = Reader(name, ply, height);
        return [.. _drawing.Vertices().Zip(fields, (vertex, at) => read(vertex.Laminate, vertex.Point, at))];
    }

    /// <summary>A static field at any points; null for those off the plate.</summary>
    /// <inheritdoc cref="Field"/>
    public double?[] FieldAt(IEnumerable<Point> points, string name, int ply = 1, double height = 0.5)
    {
        var read = Reader(name, ply, height);
        var shape = Static();
        var model = Solved.Model;
        double? ValueAt(Point point) =>
            model.Mesh.CellsAt(point).Count > 0 ? read(model.LaminateAt(point), point, shape.FieldsAt(point)) : null;
        lock (_solverLock)
        {
            return [.. points.Select(ValueAt)];
        }
    }

    /// <exception cref="StudyException">The point has no such mode.</exception>
    public ModeShape Mode(string name)
    {
        var names = Description.Modes.Select(mode => mode.Name).ToList();
        var shape = Solved.Solution.BucklingModes.Concat(Solved.Solution.VibrationModes).ElementAtOrDefault(names.IndexOf(name))
            ?? throw new StudyException($"The point has no mode {Hints.Quote(name)}. {Hints.Choices(name, names, "modes")}");
        var fields = Sample(shape);
        var peak = fields.SelectMany(at => (double[])[at.U, at.V, at.W]).MaxBy(Math.Abs);
        double[] Scaled(Func<PointFields, double> pick) => Array.ConvertAll(fields, at => peak == 0 ? 0 : pick(at) / peak);
        return new ModeShape(Scaled(at => at.U), Scaled(at => at.V), Scaled(at => at.W));
    }

    /// <summary>The paths of one ply, counted from 1.</summary>
    /// <exception cref="StudyException">There is no such ply.</exception>
    public FibreFamily FibresOf(int ply)
    {
        RequirePly(Solved.Model.Laminate, ply);
        return Description.Fibres.FirstOrDefault(family => family.Plies.Contains(ply))
            ?? _drawing.Fibres(_drawing.Families().First(plies => plies.Contains(ply)));
    }

    /// <summary>The fibre angle of a ply, counted from 1, at the vertices of the surface.</summary>
    internal double[] Angles(int ply) =>
        [.. _drawing.Vertices().Select(vertex => RequirePly(vertex.Laminate, ply).Angle.At(vertex.Point))];

    private static FieldName[] FieldNames(UnitLabels units) =>
    [
        .. StaticQuantities.FieldNames.Select(name => new FieldName(name, units.UnitOf(name), IsOfPly: false)),
        .. StaticQuantities.PlyFieldNames.Select(name => new FieldName(name, units.UnitOf(name), IsOfPly: true)),
    ];

    private static ModeName[] ModeNames(PlateSolution solution, UnitLabels units)
    {
        static IEnumerable<ModeName> Named(ColumnDefinition column, IEnumerable<double> values, string unit) =>
            values.Select((value, index) => new ModeName(column.NameOfMode(index + 1), value, unit));
        return
        [
            .. Named(BuiltInColumns.Buckling, solution.BucklingFactors, ""),
            .. Named(BuiltInColumns.Frequency, solution.Frequencies, units.Frequency),
        ];
    }

    private static Ply RequirePly(Laminate laminate, int ply) => ply >= 1 && ply <= laminate.Plies.Count
        ? laminate.Plies[ply - 1]
        : throw new StudyException($"There is no ply {ply}. Plies count from 1 to {laminate.Plies.Count}.");

    private Deformation Static() => Solved.Solution.Static?.Deformation
        ?? throw new StudyException("The point has no static fields. Add 'static: {}' to the analyses.");

    private FieldReader Reader(string name, int ply, double height)
    {
        if (Array.Find(StaticQuantities.Fields, field => field.Name == name).Pick is { } ofPlate)
        {
            return (_, _, fields) => ofPlate(fields);
        }

        if (Array.Find(StaticQuantities.PlyFields, field => field.Name == name).Pick is not { } ofPly)
        {
            var known = StaticQuantities.FieldNames.Concat(StaticQuantities.PlyFieldNames);
            throw new StudyException($"There is no field {Hints.Quote(name)}. {Hints.Choices(name, known, "fields")}");
        }

        RequirePly(Solved.Model.Laminate, ply);
        if (height is not (>= 0 and <= 1))
        {
            throw new StudyException($"A height in a ply runs from 0 at its bottom to 1 at its top, so it cannot be {height}.");
        }

        return (laminate, point, fields) =>
        {
            RequirePly(laminate, ply);
            return ofPly(StaticQuantities.StateIn(laminate, ply, height, point, fields));
        };
    }

    private PointFields[] Sample(Deformation shape)
    {
        lock (_solverLock)
        {
            return [.. _drawing.Cells.SelectMany((cell, index) => shape.FieldsIn(index, cell.Points))];
        }
    }
}
