using System.Diagnostics;
using PlateSweep.Geometry;
using PlateSweep.Plates;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Results;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies;

/// <summary>Turns a study's points into result rows. A workspace for one thread: keep it for a whole sweep.</summary>
public sealed class PointSolver(Study study)
{
    private readonly CompiledStudy _study = study.Compiled;
    private readonly ModelBuilder _models = new(study);
    private readonly PlateSolver _solver = new();
    private readonly RowLayout _rows = study.Compiled.Rows;

    /// <summary>
    /// A point that cannot be solved gives a failed row with its reason. Cancellation, and whatever else might not happen
    /// on a second try, such as a fault in the provider's transport, is thrown.
    /// </summary>
    public ResultRow Solve(long point, ISubMeshProvider provider, CancellationToken cancellation) =>
        Solve(study.ListedPoint(point), provider, cancellation);

    /// <summary>Solves a point again, for its fields and modes. They last until the provider's next model.</summary>
    /// <exception cref="StudyException">The point cannot be solved.</exception>
    public SolvedPoint Examine(long point, ISubMeshProvider provider, CancellationToken cancellation) =>
        Examine(study.ListedPoint(point), provider, cancellation);

    /// <inheritdoc cref="Solve(long, ISubMeshProvider, CancellationToken)"/>
    internal ResultRow Solve(DesignPoint point, ISubMeshProvider provider, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var start = Stopwatch.GetTimestamp();
        Cell[] cells;
        var failed = false;
        try
        {
            cells = Draft(point, provider, cancellation).Finish();
        }
        catch (Exception fault) when (Reason(fault) is { } reason)
        {
            failed = true;
            cells = _rows.Begin(point);
            _rows.SetStatus(cells, failed, reason);
        }

        cells[_rows[BuiltInColumns.Seconds]] = Cell.Of(Stopwatch.GetElapsedTime(start).TotalSeconds);
        return _rows.Finish(point, study.PointHash(point), failed, cells);
    }

    /// <inheritdoc cref="Examine(long, ISubMeshProvider, CancellationToken)"/>
    internal SolvedPoint Examine(DesignPoint point, ISubMeshProvider provider, CancellationToken cancellation)
    {
        try
        {
            var model = _study.Tolerance is null ? _models.Ground(point) : Draft(point, provider, cancellation).Model;
            var request = _study.Analyses.Request.At(point.Values) with { KeepsModes = true };
            return new SolvedPoint(model, request, _solver.Solve(model, request, provider, cancellation));
        }
        catch (Exception fault) when (fault is not StudyException && Reason(fault) is { } reason)
        {
            throw new StudyException(reason, fault);
        }
    }

    private static string? Reason(Exception fault) => fault switch
    {
        StudyException or GeometryException or PlateException or InsufficientMemoryException => fault.Message,
        ArithmeticException => $"The solver broke down. {fault.Message} Check the study for values of extreme size.",
        _ => null,
    };

    private DraftRow Draft(DesignPoint point, ISubMeshProvider provider, CancellationToken cancellation)
    {
        point.RequireDefined();
        var start = Stopwatch.GetTimestamp();
        var request = _study.Analyses.Request.At(point.Values);
        var ground = _models.Ground(point);
        DraftRow Solve(PlateModel model, Ascent? ascent = null) => new(
            _rows, point, new SolvedPoint(model, request, _solver.Solve(model, request, provider, cancellation)), start, ascent);
        if (_study.Tolerance is not { } tolerance)
        {
            return Solve(ground);
        }

        var (ladder, drafts) = (_models.LadderOf(point, ground), new List<DraftRow>());
        var ascent = Ascent.Climb(ladder, tolerance.At(point.Values), order =>
        {
            var model = _models.OnRung(point, ground, ladder, order);
            var firmer = order > Ladder.FirstOrder + 1 && _models.HasFixedMesh(point)
                ? Solve(model with { Method = model.Method.Firmer() }).Readings()
                : null;
            drafts.Add(Solve(model));
            return firmer is null ? drafts[^1].Readings() : drafts[^1].Readings().DoubtedBy(firmer);
        });
        var last = drafts[ascent.Order - Ladder.FirstOrder];
        return _rows.OutputsReadEstimate ? Solve(last.Model, ascent) : last.With(ascent);
    }
}
