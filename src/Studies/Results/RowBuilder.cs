using System.Diagnostics;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Results;

/// <summary>Fills the row that one solved model of a point gives. With a tolerance, each step has one.</summary>
internal sealed class RowBuilder
{
    private readonly RowLayout _rows;
    private readonly SolvedPoint _solved;
    private readonly StaticQuantities _quantities;
    private readonly Cell[] _cells;
    private readonly List<string> _warnings;

    /// <param name="start">When the work on the point began.</param>
    /// <param name="convergence">How the model was chosen, if that is already known.</param>
    public RowBuilder(RowLayout rows, DesignPoint point, SolvedPoint solved, long start, Convergence? convergence)
    {
        _rows = rows;
        _solved = solved;
        _quantities = new StaticQuantities(solved);
        _cells = rows.Begin(point);
        _warnings = [.. solved.Model.Warnings, .. SolvedColumns.Warnings(solved.Solution)];
        foreach (var (name, cell) in SolvedColumns.Cells(solved, rows))
        {
            _cells[rows[name]] = cell;
        }

        if (convergence is not null)
        {
            SetConvergence(convergence);
        }

        // An output may read the status, the message and the time, so those are filled first.
        SetStatus();
        _cells[rows[BuiltInColumns.Seconds]] = Cell.Of(Stopwatch.GetElapsedTime(start).TotalSeconds);
        var bindings = _quantities.Bind(_cells);
        foreach (var output in rows.Outputs)
        {
            _cells[rows[output.Name]] = output.Evaluate(bindings, rows.Columns, _warnings);
        }
    }

    public PlateModel Model => _solved.Model;

    public void SetConvergence(Convergence convergence)
    {
        _cells[_rows[BuiltInColumns.ErrorEstimate]] = Cell.Of(convergence.ErrorEstimate);
        _warnings.InsertRange(0, convergence.Warnings);
        if (convergence.Unbounded.Contains(BuiltInColumns.ReserveFactor.Name))
        {
            _cells[_rows[BuiltInColumns.FailureSingular]] = Cell.Of(1);
        }
    }

    public void Warn(IEnumerable<string> warnings) => _warnings.AddRange(warnings);

    public Cell[] Finish()
    {
        SetStatus();
        return _cells;
    }

    /// <summary>
    /// The results that must converge, or null if the solution has no evidence of its errors. It must still be the provider's
    /// latest.
    /// </summary>
    public List<MonitoredResult>? MonitoredResults()
    {
        if (_solved.Solution.Analyses is not { } analyses)
        {
            return null;
        }

        var estimator = new ErrorEstimator(_solved.Solution, analyses, _solved.Request);
        return new ResultMonitor(_rows, _cells, _quantities, estimator).Results();
    }

    private void SetStatus() => _rows.SetStatus(_cells, failed: false, string.Join(' ', _warnings));
}
