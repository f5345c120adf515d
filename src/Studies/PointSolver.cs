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
    private readonly RowLayout _rows = study.Compiled.Rows;
    private PlateSolver _solver = new();
    private LocalSubMeshProvider? _ownSubMeshes;

    /// <summary>The model of the last row, unless that failed.</summary>
    internal PlateModel? LastModel { get; private set; }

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
        LastModel = null;
        try
        {
            var row = SolveRow(point, provider, cancellation);
            LastModel = row.Model;
            cells = row.Finish();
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
            var model = _study.Tolerance is null ? _models.BaseModel(point) : SolveRow(point, provider, cancellation).Model;
            var request = _study.Analyses.Request.At(point.Values) with { KeepsModes = true };
            return new SolvedPoint(model, request, _solver.Solve(model, request, provider, cancellation));
        }
        catch (Exception fault) when (fault is not StudyException && Reason(fault) is { } reason)
        {
            throw new StudyException(reason, fault);
        }
    }

    /// <summary>Frees what is kept of the last model for the next, such as the factor of a split model's interface.</summary>
    internal void DropWorkspace() => _solver = new PlateSolver();

    /// <summary>The message for a failed row. Null for a fault that is not the point's own, and so must be thrown.</summary>
    private static string? Reason(Exception fault) => fault switch
    {
        StudyException or GeometryException or PlateException or InsufficientMemoryException => fault.Message,
        ArithmeticException => $"The solver broke down. {fault.Message} Check the study for values of extreme size.",
        _ => null,
    };

    /// <summary>Solves the point's one model or, with a tolerance, as many as that takes.</summary>
    private RowBuilder SolveRow(DesignPoint point, ISubMeshProvider provider, CancellationToken cancellation)
    {
        point.RequireDefined();
        var start = Stopwatch.GetTimestamp();
        var request = _study.Analyses.Request.At(point.Values);
        var estimating = request with { EstimatesErrors = true };
        return _study.Tolerance is { } tolerance ? SolveTo(tolerance.At(point.Values)) : SolveOnce(_models.BaseModel(point));

        RowBuilder SolveModel(PlateModel model, AnalysisRequest asked, ISubMeshProvider subMeshes, Convergence? known = null)
        {
            var solution = _solver.Solve(model, asked, subMeshes, cancellation);
            return new RowBuilder(_rows, point, new SolvedPoint(model, asked, solution), start, known);
        }

        RowBuilder SolveOnce(PlateModel model)
        {
            var row = SolveModel(model, model.ConcentratedVertices().Length > 0 ? estimating : request, provider);
            if (row.MonitoredResults() is { } results)
            {
                row.Warn(PointDependence.Warnings(results, model));
            }

            return row;
        }

        RowBuilder SolveTo(double tolerance)
        {
            var subMeshes = provider;
            var (last, convergence) = new AdaptiveLoop(_models.FirstStep(point), tolerance, _models.Refiner).Run(SolveStep);
            if (_rows.OutputsReadEstimate || subMeshes != provider)
            {
                // The outputs must be evaluated again now that the estimate is known, and they may need the solution.
                return SolveModel(last.Model, request, provider, convergence);
            }

            last.SetConvergence(convergence);
            return last;

            SolvedStep<RowBuilder> SolveStep(PlateModel model)
            {
                var row = SolveModel(model, estimating, subMeshes);
                if (row.MonitoredResults() is { } results)
                {
                    return new SolvedStep<RowBuilder>(row, results);
                }

                // A user's own sub-meshes cannot tell their errors, so they solve only the model that is chosen here.
                subMeshes = _ownSubMeshes ??= new LocalSubMeshProvider();
                return SolveStep(model);
            }
        }
    }
}
