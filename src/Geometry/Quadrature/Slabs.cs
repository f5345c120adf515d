using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Quadrature;

/// <summary>Cuts any cell across its axis, at each corner, wherever a side turns back, and then until no patch folds.</summary>
internal sealed class Slabs
{
    private const int MostHalvings = 24;

    private readonly Cell _cell;
    private readonly List<Patch> _patches = [];

    // Bounds the work on a loop that no halving can mend.
    private int _spareHalvings;

    private Slabs(Cell cell) => (_cell, _spareHalvings) = (cell, 8 * MostHalvings * cell.Sides.Count);

    public static List<Patch> Cut(Cell cell) => new Slabs(cell).Cut();

    private List<Patch> Cut()
    {
        var (stations, runs) = Runs();
        var open = new List<(Run Floor, Run Roof, double From)>();
        for (var i = 0; i < stations.Count; i++)
        {
            var (from, to) = (stations[i], stations[Math.Min(i + 1, stations.Count - 1)]);
            var stack = runs.Where(run => run.Left <= from && from < run.Right)
                .OrderBy(run => Height(run, (from + to) / 2))
                .ToList();
            var pairs = stack.Where(run => run.IsFloor).Zip(stack.Where(run => !run.IsFloor)).ToList();

            // A patch goes on past the stations that concern neither of its sides.
            foreach (var ended in open.FindAll(strip => !pairs.Remove((strip.Floor, strip.Roof))))
            {
                Add(ended.Floor, ended.Roof, ended.From, from, 0);
                open.Remove(ended);
            }

            open.AddRange(pairs.Select(pair => (pair.First, pair.Second, from)));
        }

        return _patches;
    }

    /// <summary>The stretches of the loop that run one way along the axis, and the stations at which they end.</summary>
    private (List<double> Stations, List<Run> Runs) Runs()
    {
        var breaks = _cell.Sides
            .SelectMany(side => side.Curve.Extrema(_cell.Axis).Prepend(0).Select(t => (side.Curve, Parameter: t)))
            .ToList();
        var places = breaks.ConvertAll(point => Station(point.Curve.At(point.Parameter)));
        var stations = new List<double>();
        foreach (var i in Enumerable.Range(0, places.Count).OrderBy(i => places[i]).ToList())
        {
            if (stations.Count == 0 || places[i] - stations[^1] > _cell.Noise)
            {
                stations.Add(places[i]);
            }

            places[i] = stations[^1];
        }

        var runs = new List<Run>();
        for (var i = 0; i < breaks.Count; i++)
        {
            var next = (i + 1) % breaks.Count;
            var ((curve, from), to) = (breaks[i], breaks[next].Parameter == 0 ? 1 : breaks[next].Parameter);
            runs.Add(places[i] < places[next]
                ? new Run(curve, places[i], places[next], from, to)
                : new Run(curve, places[next], places[i], to, from));
        }

        return (stations, runs);
    }

    private void Add(Run floor, Run roof, double from, double to, int halvings)
    {
        var patch = new Patch(_cell, Part(floor, from, to), Part(roof, to, from));
        var middle = (from + to) / 2;
        var isFinal = patch.IsSound() || halvings == MostHalvings || IsCrossed(from) || IsCrossed(middle) || IsCrossed(to);
        if (isFinal || _spareHalvings-- <= 0)
        {
            _patches.Add(patch);
            return;
        }

        Add(floor, roof, from, middle, halvings + 1);
        Add(floor, roof, middle, to, halvings + 1);

        bool IsCrossed(double station) => Height(roof, station) < Height(floor, station) - 4 * _cell.Noise;
    }

    private Side Part(Run run, double from, double to) => new(run.Curve.Part(Parameter(run, from), Parameter(run, to)));

    private double Parameter(Run run, double station) =>
        station == run.Left ? run.AtLeft
        : station == run.Right ? run.AtRight
        : Roots.Between(t => Station(run.Curve.At(t)) - station, run.AtLeft, run.AtRight);

    private double Station(Point point) => (point - _cell.Center).Dot(_cell.Axis);

    private double Height(Run run, double station) => _cell.Axis.Cross(run.Curve.At(Parameter(run, station)) - _cell.Center);

    /// <summary>A stretch of a curve between two stations, with its parameters there.</summary>
    private sealed record Run(Curve Curve, double Left, double Right, double AtLeft, double AtRight)
    {
        /// <summary>Whether the cell lies above it.</summary>
        public bool IsFloor => AtLeft < AtRight;
    }
}
