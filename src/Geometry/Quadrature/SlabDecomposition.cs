using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Quadrature;

/// <summary>Cuts any cell across its axis, at each corner, wherever a side turns back, and then until no patch folds.</summary>
internal sealed class SlabDecomposition
{
    private const int MostHalvings = 24;

    private readonly IntegrationCell _cell;
    private readonly List<Patch> _patches = [];

    // Bounds the work on a loop that no halving can mend.
    private int _spareHalvings;

    private SlabDecomposition(IntegrationCell cell)
    {
        _cell = cell;
        _spareHalvings = 8 * MostHalvings * cell.Sides.Count;
    }

    public static List<Patch> Cut(IntegrationCell cell) => new SlabDecomposition(cell).Cut();

    private List<Patch> Cut()
    {
        var (stations, pieces) = MonotonePieces();
        var open = new List<(MonotonePiece Lower, MonotonePiece Upper, double From)>();
        for (var i = 0; i < stations.Count; i++)
        {
            var from = stations[i];
            var to = stations[Math.Min(i + 1, stations.Count - 1)];
            var stack = pieces.Where(piece => piece.Left <= from && from < piece.Right)
                .OrderBy(piece => Height(piece, (from + to) / 2))
                .ToList();
            var pairs = stack.Where(piece => piece.IsLower).Zip(stack.Where(piece => !piece.IsLower)).ToList();

            // A patch goes on past the stations that concern neither of its sides.
            foreach (var strip in open.ToList())
            {
                var goesOn = pairs.Remove((strip.Lower, strip.Upper));
                if (!goesOn)
                {
                    Add(strip.Lower, strip.Upper, strip.From, from, halvings: 0);
                    open.Remove(strip);
                }
            }

            open.AddRange(pairs.Select(pair => (pair.First, pair.Second, from)));
        }

        return _patches;
    }

    /// <summary>The pieces of the loop that go one way along the axis, and the stations at which they end.</summary>
    private (List<double> Stations, List<MonotonePiece> MonotonePieces) MonotonePieces()
    {
        var breaks = _cell.Sides
            .SelectMany(side => side.Curve.Extrema(_cell.Axis).Prepend(0).Select(t => (side.Curve, Parameter: t)))
            .ToList();
        var places = breaks.ConvertAll(point => Station(point.Curve.At(point.Parameter)));
        var stations = new List<double>();
        foreach (var i in Enumerable.Range(0, places.Count).OrderBy(i => places[i]).ToList())
        {
            if (stations.Count == 0 || places[i] - stations[^1] > _cell.RoundOff)
            {
                stations.Add(places[i]);
            }

            places[i] = stations[^1];
        }

        var pieces = new List<MonotonePiece>();
        for (var i = 0; i < breaks.Count; i++)
        {
            var next = (i + 1) % breaks.Count;
            var (curve, from) = breaks[i];
            var to = breaks[next].Parameter == 0 ? 1 : breaks[next].Parameter;
            pieces.Add(places[i] < places[next]
                ? new MonotonePiece(curve, places[i], places[next], from, to)
                : new MonotonePiece(curve, places[next], places[i], to, from));
        }

        return (stations, pieces);
    }

    private void Add(MonotonePiece lower, MonotonePiece upper, double from, double to, int halvings)
    {
        var patch = new Patch(_cell, Part(lower, from, to), Part(upper, to, from));
        var middle = (from + to) / 2;
        var isFinal = patch.IsSound() || halvings == MostHalvings || IsCrossed(from) || IsCrossed(middle) || IsCrossed(to);
        if (isFinal || _spareHalvings == 0)
        {
            _patches.Add(patch);
            return;
        }

        _spareHalvings--;
        Add(lower, upper, from, middle, halvings + 1);
        Add(lower, upper, middle, to, halvings + 1);

        bool IsCrossed(double station) => Height(upper, station) < Height(lower, station) - 4 * _cell.RoundOff;
    }

    private PatchSide Part(MonotonePiece piece, double from, double to) =>
        new(piece.Curve.Part(Parameter(piece, from), Parameter(piece, to)));

    private double Parameter(MonotonePiece piece, double station)
    {
        if (station == piece.Left)
        {
            return piece.AtLeft;
        }

        if (station == piece.Right)
        {
            return piece.AtRight;
        }

        return Roots.Between(t => Station(piece.Curve.At(t)) - station, piece.AtLeft, piece.AtRight);
    }

    /// <summary>The coordinate along the cell's axis.</summary>
    private double Station(Point point) => (point - _cell.Center).Dot(_cell.Axis);

    private double Height(MonotonePiece piece, double station) =>
        _cell.Axis.Cross(piece.Curve.At(Parameter(piece, station)) - _cell.Center);

    /// <summary>A piece of a curve between two stations, with its parameters there.</summary>
    private sealed record MonotonePiece(Curve Curve, double Left, double Right, double AtLeft, double AtRight)
    {
        /// <summary>Whether the cell lies above it.</summary>
        public bool IsLower => AtLeft < AtRight;
    }
}
