using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>Places grid points, through any chain of coordinate systems.</summary>
internal sealed class Grids
{
    private const int LongestChain = 200;

    private readonly Dictionary<long, Card> _grids = [];

    /// <summary>A CORD1 card may define a second system, from another field on.</summary>
    private readonly Dictionary<long, (Card Card, int Field)> _definitions = [];
    private readonly Dictionary<long, Frame> _resolved = [];
    private readonly long _defaultSystem;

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
                    _defaultSystem = card.Whole(1, blank: 0);
                    break;
                case "CORD2R" or "CORD2C" or "CORD2S":
                    Define(card, 0);
                    break;
                case "CORD1R" or "CORD1C" or "CORD1S":
                    Define(card, 0);
                    if (card[4].Length > 0)
                    {
                        Define(card, 4);
                    }

                    break;
            }
        }
    }

    public Position Locate(Card grid, int depth = 0) =>
        ToBasic(grid.Coordinates(2), grid.Whole(1, _defaultSystem), grid.Place, depth);

    private void Define(Card card, int field)
    {
        var number = card.Whole(field);
        if (_definitions.TryAdd(number, (card, field)))
        {
            return;
        }

        var earlier = _definitions[number].Card;
        if (earlier.Name != card.Name || !earlier.Fields.SequenceEqual(card.Fields))
        {
            throw card.Place.Fault($"coordinate system {card[field]} is also defined at {earlier.Place}. Remove one.");
        }
    }

    private Position ToBasic(Position local, long system, FilePlace usedAt, int depth)
    {
        if (system == 0)
        {
            return local;
        }

        if (!_definitions.TryGetValue(system, out var definition))
        {
            throw usedAt.Fault($"coordinate system {system} is not defined. Add its CORD1 or CORD2 card.");
        }

        var (card, field) = definition;
        if (!_resolved.TryGetValue(system, out var resolved))
        {
            if (depth >= LongestChain)
            {
                throw card.Place.Fault($"coordinate system {system} is defined through itself. Refer it to another.");
            }

            resolved = FrameOf(card, field, depth + 1);
            _resolved[system] = resolved;
        }

        // A spherical system gives the angle from its z axis first.
        return resolved.ToGlobal(card.Name[^1] switch
        {
            'C' => Position.Cylindrical(local.X, local.Y, local.Z),
            'S' => Position.Spherical(local.X, local.Z, 90 - local.Y),
            _ => local,
        });
    }

    /// <summary>The three points are the origin, one on the z axis and one in the x-z plane.</summary>
    private Frame FrameOf(Card card, int field, int depth)
    {
        var origin = Defining(0);
        return Frame.Along(origin, Defining(1) - origin, Defining(2) - origin, card.Place);

        // CORD2 gives coordinates, and CORD1 names grid points.
        Position Defining(int point)
        {
            if (card.Name.StartsWith("CORD2", StringComparison.Ordinal))
            {
                return ToBasic(card.Coordinates(2 + 3 * point), card.Whole(1, blank: 0), card.Place, depth);
            }

            if (!_grids.TryGetValue(card.Whole(field + 1 + point), out var grid))
            {
                throw card.Place.Fault($"grid {card[field + 1 + point]} is not defined. Add its GRID card.");
            }

            return Locate(grid, depth);
        }
    }
}
