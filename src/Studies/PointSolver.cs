using System.Diagnostics;
using PlateSweep.Geometry;
using PlateSweep.Plates;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies.Formulas;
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
    public ResultRow Solve(long point, ISubMeshProvider provider, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var start = Stopwatch.GetTimestamp();
        var (values, undefined) = _study.Space.Resolve(point);
        Cell[] cells;
        var failed = false;
        try
        {
            cells = undefined is null ? Draft(values, provider, cancellation).Finish() : throw undefined;
        }
        catch (Exception fault) when (Reason(fault) is { } reason)
        {
            (cells, failed) = (_rows.Begin(values), true);
            _rows.SetStatus(cells, failed, reason);
        }

        cells[_rows[BuiltInColumns.Seconds]] = Cell.Of(Stopwatch.GetElapsedTime(start).TotalSeconds);
        return _rows.Finish(point, study.Hash(values, undefined), failed, cells);
    }

    /// <summary>Solves a point again, for its fields and modes. They last until the provider's next model.</summary>
    /// <exception cref="StudyException">The point cannot be solved.</exception>
    public SolvedPoint Examine(long point, ISubMeshProvider provider, CancellationToken cancellation)
    {
        try
        {
            var (values, undefined) = _study.Space.Resolve(point);
            var model = undefined is not null ? throw undefined
                : _study.Tolerance is null ? _models.Ground(values)
                : Draft(values, provider, cancellation).Model;
            var request = _study.Analyses.Request.At(values) with { KeepsModes = true };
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

    private DraftRow Draft(Bindings values, ISubMeshProvider provider, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        var (request, ground) = (_study.Analyses.Request.At(values), _models.Ground(values));
        DraftRow Solve(PlateModel model, Ascent? ascent = null) => new(
            _rows, values, new SolvedPoint(model, request, _solver.Solve(model, request, provider, cancellation)), start, ascent);
        if (_study.Tolerance is not { } tolerance)
        {
            return Solve(ground);
        }

        var (ladder, drafts) = (_models.LadderOf(values, ground), new List<DraftRow>());
        var ascent = Ascent.Climb(ladder, tolerance.At(values), order =>
        {
            var model = _models.OnRung(values, ground, ladder, order);
            var firmer = order > Ladder.FirstOrder + 1 && _models.HasFixedMesh(values)
                ? Solve(model with { Method = model.Method.Firmer() }).Readings()
                : null;
            drafts.Add(Solve(model));
            return firmer is null ? drafts[^1].Readings() : drafts[^1].Readings().DoubtedBy(firmer);
        });
        var last = drafts[ascent.Order - Ladder.FirstOrder];
        return _rows.OutputsReadEstimate ? Solve(last.Model, ascent) : last.With(ascent);
    }
}
