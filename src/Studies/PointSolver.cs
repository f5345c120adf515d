using System.Diagnostics;
using PlateSweep.Geometry;
using PlateSweep.Plates;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Results;

namespace PlateSweep.Studies;

/// <summary>Turns a study's points into result rows. A workspace for one thread: keep it for a whole sweep.</summary>
public sealed class PointSolver(Study study)
{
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
        var (values, undefined) = study.Compiled.Space.Resolve(point);
        var cells = _rows.Begin(values);
        var reason = undefined?.Message;
        try
        {
            if (reason is null)
            {
                Fill(cells, values, provider, cancellation);
            }
        }
        catch (Exception fault) when (Reason(fault) is { } text)
        {
            reason = text;
        }

        if (reason is not null)
        {
            cells = _rows.Begin(values);
            _rows.SetStatus(cells, failed: true, reason);
        }

        cells[_rows[ColumnNames.Seconds]] = Cell.Of(Stopwatch.GetElapsedTime(start).TotalSeconds);
        return _rows.Finish(point, study.Hash(values, undefined), failed: reason is not null, cells);
    }

    private void Fill(Cell[] cells, Bindings values, ISubMeshProvider provider, CancellationToken cancellation)
    {
        var start = Stopwatch.GetTimestamp();
        var request = study.Compiled.Analyses.Request.At(values);
        var model = _models.Build(values);
        var solution = _solver.Solve(model, request, provider, cancellation);
        foreach (var (name, value) in SolvedColumns.Values(model, request, solution).Where(column => _rows.Has(column.Name)))
        {
            cells[_rows[name]] = Cell.Of(StaticQuantities.Finite(value, name));
        }

        var warnings = SolvedColumns.Warnings(solution);
        _rows.SetStatus(cells, failed: false, string.Join(' ', warnings));
        cells[_rows[ColumnNames.Seconds]] = Cell.Of(Stopwatch.GetElapsedTime(start).TotalSeconds);
        var bindings = StaticQuantities.Bind(cells, solution.Static);
        foreach (var output in _rows.Outputs)
        {
            cells[_rows[output.Name]] = output.Evaluate(bindings, warnings);
        }

        _rows.SetStatus(cells, failed: false, string.Join(' ', warnings));
    }

    private static string? Reason(Exception fault) => fault switch
    {
        StudyException or GeometryException or PlateException or InsufficientMemoryException => fault.Message,
        ArithmeticException => $"The solver broke down. {fault.Message} Check the study for values of extreme size.",
        _ => null,
    };
}
