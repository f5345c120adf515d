using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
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

    private readonly Lock _solver = new();
    private readonly PlateDrawing _drawing;
    private readonly Lazy<PointFields[]> _static;

    private InspectedPoint(Study study, long point, SolvedPoint solved)
    {
        var (model, solution, units) = (solved.Model, solved.Solution, UnitLabels.Of(study));
        Solved = solved;
        _drawing = new PlateDrawing(model);
        _static = new(() => Sample(Static()));
        var fields = StaticQuantities.FieldNames.Select(name => new FieldName(name, units.UnitOf(name), IsOfPly: false))
            .Concat(StaticQuantities.PlyFieldNames.Select(name => new FieldName(name, units.UnitOf(name), IsOfPly: true)));
        var modes = solution.BucklingFactors
            .Select((factor, index) => new ModeName(BuiltInColumns.Buckling.NameOfMode(index + 1), factor, ""))
            .Concat(solution.Frequencies.Select(
                (cycles, index) => new ModeName(BuiltInColumns.Frequency.NameOfMode(index + 1), cycles, units.Frequency)));
        Description = new PointDescription(
            point, units, model.Mesh.Cells.Count, model.Method.Order, solution.Unknowns, _drawing.Edges(), _drawing.Surface(),
            [.. _drawing.Families().Take(MostFamilies).Select(_drawing.Fibres)], solution.Static is null ? [] : [.. fields],
            [.. modes], _drawing.Stack(), solution.Warnings);
    }

    public PointDescription Description { get; }

    internal SolvedPoint Solved { get; }

    /// <exception cref="StudyException">The study has no such point, or it cannot be solved.</exception>
    public static InspectedPoint Solve(Study study, long point, CancellationToken cancellation) =>
        new(study, point, Examine(study, point, cancellation));

    /// <exception cref="StudyException">The point cannot be solved.</exception>
    internal static InspectedPoint Solve(Study study, DesignPoint point, CancellationToken cancellation) =>
        new(study, point.Number, new PointSolver(study).Examine(point, new LocalSubMeshProvider(), cancellation));

    internal static SolvedPoint Examine(Study study, long point, CancellationToken cancellation) =>
        point >= 0 && point < study.PointCount
            ? new PointSolver(study).Examine(point, new LocalSubMeshProvider(), cancellation)
            : throw new StudyException($"There is no point {point}. The study's points run from 0 to {study.PointCount - 1}.");

    /// <summary>A static field at the vertices of the surface.</summary>
    /// <param name="ply">For a field of a ply: which, counted from 1.</param>
    /// <param name="height">In that ply, from 0 at its bottom to 1 at its top.</param>
    /// <exception cref="StudyException">There is no such field or ply.</exception>
    public double[] Field(string name, int ply = 1, double height = 0.5) =>
        [.. _drawing.Points.Zip(_static.Value, Reader(name, ply, height))];

    /// <summary>A static field at any points; null for those off the plate.</summary>
    /// <inheritdoc cref="Field"/>
    public double?[] FieldAt(IEnumerable<Point> points, string name, int ply = 1, double height = 0.5)
    {
        var (read, shape) = (Reader(name, ply, height), Static());
        lock (_solver)
        {
            return [.. points.Select(
                point => Solved.Model.Mesh.CellsAt(point).Count > 0 ? read(point, shape.FieldsAt(point)) : (double?)null)];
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
    public FibreFamily FibresOf(int ply) => Description.Fibres.FirstOrDefault(family => family.Plies.Contains(ply))
        ?? _drawing.Fibres(_drawing.Families().FirstOrDefault(plies => plies.Contains(ply)) ?? throw NoPly(ply));

    private StudyException NoPly(int ply) =>
        new($"There is no ply {ply}. Plies count from 1 to {Solved.Model.Laminate.Plies.Count}.");

    private Deformation Static() => Solved.Solution.Static?.Deformation
        ?? throw new StudyException("The point has no static fields. Add 'static: {}' to the analyses.");

    private Func<Point, PointFields, double> Reader(string name, int ply, double height)
    {
        if (Array.Find(StaticQuantities.Fields, field => field.Name == name).Pick is { } ofPlate)
        {
            return (_, fields) => ofPlate(fields);
        }

        var ofPly = Array.Find(StaticQuantities.PlyFields, field => field.Name == name).Pick ?? throw new StudyException(
            $"There is no field {Hints.Quote(name)}. "
            + Hints.Choices(name, StaticQuantities.FieldNames.Concat(StaticQuantities.PlyFieldNames), "fields"));
        var laminate = Solved.Model.Laminate;
        var z = ply < 1 || ply > laminate.Plies.Count ? throw NoPly(ply)
            : height is >= 0 and <= 1 ? double.Lerp(laminate.Heights[ply - 1], laminate.Heights[ply], height)
            : throw new StudyException($"A height in a ply runs from 0 at its bottom to 1 at its top, so it cannot be {height}.");
        return (point, fields) => ofPly(laminate.StateOf(ply - 1, z, point, fields));
    }

    private PointFields[] Sample(Deformation shape)
    {
        lock (_solver)
        {
            return [.. _drawing.Cells.SelectMany((cell, index) => shape.FieldsIn(index, cell.Points))];
        }
    }
}
