using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>Places grid points, through any chain of coordinate systems.</summary>
internal sealed class Grids
{
    private const int LongestChain = 200;

    private readonly Dictionary<long, Card> _grids = [];

    /// <summary>A CORD1 card may define a second system, from another field on.</summary>
    private readonly Dictionary<long, (Card Card, int Field)> _systems = [];
    private readonly Dictionary<long, Frame> _frames = [];
    private readonly long _usualSystem;

    public Grids(List<Card> cards)
    {
        foreach (var card in cards)
        {
            switch (card.Name)
            {
                case "GRID":
                    _grids[card.Whole(0)] = card;
                    break;
                case "GRDSET":
                    _usualSystem = card.Whole(1, blank: 0);
                    break;
                case "CORD2R" or "CORD2C" or "CORD2S":
                    Define(card, 0);
                    break;
                case "CORD1R" or "CORD1C" or "CORD1S":
                    Array.ForEach<int>(card[4].Length > 0 ? [0, 4] : [0], field => Define(card, field));
                    break;
            }
        }
    }

    public Position Locate(Card grid, int depth = 0) =>
        ToBasic(grid.Coordinates(2), grid.Whole(1, _usualSystem), grid.Place, depth);

    private void Define(Card card, int field)
    {
        if (!_systems.TryAdd(card.Whole(field), (card, field)) && _systems[card.Whole(field)].Card is var earlier
            && (earlier.Name != card.Name || !earlier.Fields.SequenceEqual(card.Fields)))
        {
            throw card.Place.Fault($"coordinate system {card[field]} is also defined at {earlier.Place}. Remove one.");
        }
    }

    private Position ToBasic(Position local, long system, FilePlace user, int depth)
    {
        if (system == 0)
        {
            return local;
        }

        var (card, field) = _systems.TryGetValue(system, out var found)
            ? found
            : throw user.Fault($"coordinate system {system} is not defined. Add its CORD1 or CORD2 card.");
        if (!_frames.TryGetValue(system, out var frame))
        {
            frame = _frames[system] = depth < LongestChain
                ? FrameOf(card, field, depth + 1)
                : throw card.Place.Fault($"coordinate system {system} is defined through itself. Refer it to another.");
        }

        // A spherical system gives the angle from its z axis first.
        return frame.ToGlobal(card.Name[^1] switch
        {
            'C' => Position.Cylindrical(local.X, local.Y, local.Z),
            'S' => Position.Spherical(local.X, local.Z, 90 - local.Y),
            _ => local,
        });
    }

    /// <summary>The three points are the origin, one on the z axis and one in the x-z plane.</summary>
    private Frame FrameOf(Card card, int field, int depth)
    {
        Position Defining(int point) => card.Name.StartsWith("CORD2", StringComparison.Ordinal)
            ? ToBasic(card.Coordinates(2 + 3 * point), card.Whole(1, blank: 0), card.Place, depth)
            : _grids.TryGetValue(card.Whole(field + 1 + point), out var grid) ? Locate(grid, depth)
            : throw card.Place.Fault($"grid {card[field + 1 + point]} is not defined. Add its GRID card.");

        var origin = Defining(0);
        return Frame.Along(origin, Defining(1) - origin, Defining(2) - origin, card.Place);
    }
}
