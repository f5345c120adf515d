using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>Places grid points, through any chain of coordinate systems.</summary>
internal sealed class GridPoints
{
    private const int LongestChain = 200;

    private readonly Dictionary<long, Card> _grids = [];

    /// <summary>A CORD1 card may define a second system, from another field on.</summary>
    private readonly Dictionary<long, (Card Card, int Field)> _definitions = [];
    private readonly Dictionary<long, CoordinateSystem> _resolved = [];
    private readonly long _defaultSystem;

    public GridPoints(List<Card> cards)
    {
        foreach (var card in cards)
        {
            switch (card.Name)
            {
                case "GRID":
                    _grids[card.Integer(0)] = card;
                    break;
                case "GRDSET":
                    _defaultSystem = card.Integer(1, blank: 0);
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

    public Point3 Locate(Card grid, int depth = 0) =>
        ToBasic(grid.Coordinates(2), grid.Integer(1, _defaultSystem), grid.Place, depth);

    private void Define(Card card, int field)
    {
        var number = card.Integer(field);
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

    private Point3 ToBasic(Point3 local, long system, FilePlace usedAt, int depth)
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

            resolved = SystemOf(card, field, depth + 1);
            _resolved[system] = resolved;
        }

        // A spherical system gives the angle from its z axis first.
        return resolved.ToGlobal(card.Name[^1] switch
        {
            'C' => Point3.Cylindrical(local.X, local.Y, local.Z),
            'S' => Point3.Spherical(local.X, local.Z, 90 - local.Y),
            _ => local,
        });
    }

    /// <summary>The three points are the origin, one on the z axis and one in the x-z plane.</summary>
    private CoordinateSystem SystemOf(Card card, int field, int depth)
    {
        var origin = Defining(0);
        return CoordinateSystem.Along(origin, Defining(1) - origin, Defining(2) - origin, card.Place);

        // CORD2 gives coordinates, and CORD1 names grid points.
        Point3 Defining(int point)
        {
            if (card.Name.StartsWith("CORD2", StringComparison.Ordinal))
            {
                return ToBasic(card.Coordinates(2 + 3 * point), card.Integer(1, blank: 0), card.Place, depth);
            }

            if (!_grids.TryGetValue(card.Integer(field + 1 + point), out var grid))
            {
                throw card.Place.Fault($"grid {card[field + 1 + point]} is not defined. Add its GRID card.");
            }

            return Locate(grid, depth);
        }
    }
}
