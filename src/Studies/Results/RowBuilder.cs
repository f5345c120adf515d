using System.Diagnostics;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Results;

/// <summary>Fills the row that one solved model of a point gives. With a tolerance, each step has one.</summary>
internal sealed class RowBuilder
{
    /// <summary>A quantity below this share of its typical size is judged against that share.</summary>
    private const double Negligible = 0.01;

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
        if (convergence.Shortfall is { } shortfall)
        {
            _warnings.Insert(0, shortfall);
        }
    }

    public Cell[] Finish()
    {
        SetStatus();
        return _cells;
    }

    /// <summary>
    /// The results that must converge. An output's floor is how far it moves when all that it reads is perturbed negligibly, so
    /// that one which is zero by symmetry, or a difference of equals, converges too. The solution must still be the provider's
    /// latest.
    /// </summary>
    public StepResults MonitoredResults()
    {
        var results = new List<MonitoredResult>();
        var perturbed = _cells.ToArray();
        foreach (var name in _rows.ConvergingResults)
        {
            var slot = _rows[name];
            var value = _cells[slot].Number;
            var size = SolvedColumns.TypicalSize(name, _quantities);
            var corner = SolvedColumns.Singularity(name, _solved.Solution);
            results.Add(new MonitoredResult(name, value, Negligible * size ?? 0) { Places = corner is { } at ? [at] : [] });
            if (value is { } number)
            {
                // Each result moves by another share, so that the moves do not cancel in a difference.
                perturbed[slot] = Cell.Of(number + Negligible * (size ?? number) / results.Count);
            }
        }

        foreach (var output in _rows.ConvergingOutputs)
        {
            var slot = _rows[output.Name];
            var places = new List<Geometry.Point>();
            perturbed[slot] = output.Evaluate(_quantities.Bind(perturbed, Negligible, places), _rows.Columns, warnings: []);
            var floor = Math.Abs((perturbed[slot].Number - _cells[slot].Number) ?? 0);
            results.Add(new MonitoredResult(output.Name, _cells[slot].Number, floor) { Places = places });
        }

        return new StepResults(_solved.Solution.Unknowns, results);
    }

    private void SetStatus() => _rows.SetStatus(_cells, failed: false, string.Join(' ', _warnings));
}
