using System.Diagnostics;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Results;

/// <summary>The row that one model of a point gives.</summary>
internal sealed class DraftRow
{
    /// <summary>A quantity below this share of its typical size is judged against that share.</summary>
    private const double Negligible = 0.01;

    private readonly RowLayout _rows;
    private readonly SolvedPoint _solved;
    private readonly StaticQuantities _quantities;
    private readonly Cell[] _cells;
    private readonly List<string> _warnings;

    /// <param name="start">When the work on the point began.</param>
    /// <param name="ascent">How the model was chosen, if that is already known.</param>
    public DraftRow(RowLayout rows, DesignPoint point, SolvedPoint solved, long start, Ascent? ascent)
    {
        (_rows, _solved, _quantities, _cells) = (rows, solved, new StaticQuantities(solved), rows.Begin(point));
        _warnings = SolvedColumns.Warnings(solved.Solution);
        foreach (var (name, cell) in SolvedColumns.Cells(solved, rows))
        {
            _cells[rows[name]] = cell;
        }

        With(ascent).Finish();
        _cells[rows[BuiltInColumns.Seconds]] = Cell.Of(Stopwatch.GetElapsedTime(start).TotalSeconds);
        var bindings = _quantities.Bind(_cells);
        foreach (var output in rows.Outputs)
        {
            _cells[rows[output.Name]] = output.Evaluate(bindings, rows.Columns, _warnings);
        }
    }

    public PlateModel Model => _solved.Model;

    public DraftRow With(Ascent? ascent)
    {
        if (ascent is not null)
        {
            _cells[_rows[BuiltInColumns.ErrorEstimate]] = Cell.Of(ascent.ErrorEstimate);
            _warnings.InsertRange(0, ascent.Shortfall is { } shortfall ? [shortfall] : []);
        }

        return this;
    }

    public Cell[] Finish()
    {
        _rows.SetStatus(_cells, failed: false, string.Join(' ', _warnings));
        return _cells;
    }

    /// <summary>
    /// The results that must settle. An output's floor is how far it moves when all that it reads moves negligibly, so that one
    /// which is zero by symmetry, or a difference of equals, settles too. The solution must still be the provider's latest.
    /// </summary>
    public RungResult Readings()
    {
        var (readings, nudged) = (new List<Reading>(), _cells.ToArray());
        foreach (var name in _rows.SettlingResults)
        {
            var value = _cells[_rows[name]].Number;
            var size = SolvedColumns.TypicalSize(name, _quantities);
            var corner = SolvedColumns.Singularity(name, _solved.Solution);
            readings.Add(new Reading(name, value, Negligible * size ?? 0) { Places = corner is { } place ? [place] : [] });
            nudged[_rows[name]] = value is { } number
                ? Cell.Of(number + Negligible * (size ?? number) / readings.Count)
                : _cells[_rows[name]];
        }

        foreach (var output in _rows.SettlingOutputs)
        {
            var (slot, places) = (_rows[output.Name], new List<Geometry.Point>());
            nudged[slot] = output.Evaluate(_quantities.Bind(nudged, Negligible, places), _rows.Columns, []);
            var floor = Math.Abs(nudged[slot].Number - _cells[slot].Number ?? 0);
            readings.Add(new Reading(output.Name, _cells[slot].Number, floor) { Places = places });
        }

        return new RungResult(_solved.Solution.Unknowns, readings);
    }
}
