namespace PlateSweep.Geometry.Quadrature;

/// <summary>Cuts a cell from corner to corner into the patches with the fewest points, by dynamic programming.</summary>
/// <remarks>No diagonal is tested against the sides: one that leaves the cell makes some patch fold.</remarks>
internal sealed class DiagonalDecomposition
{
    // The work grows with the fourth power of the number of sides.
    private const int MostSides = 24;

    private const double FoldCost = 1e5;

    private readonly IntegrationCell _cell;
    private readonly List<PatchSide> _sides;

    // Entry [i, j] is for the part of the cell beyond the diagonal from corner i to corner j.
    private readonly Choice[,] _best;
    private readonly PatchSide[,] _links;

    private DiagonalDecomposition(IntegrationCell cell, List<PatchSide> sides)
    {
        _cell = cell;
        _sides = sides;
        _best = new Choice[sides.Count, sides.Count];
        _links = new PatchSide[sides.Count, sides.Count];
    }

    /// <summary>The best patches, folded only if there is no other way, or null if curves meet at too many corners.</summary>
    public static List<Patch>? Cut(IntegrationCell cell, List<PatchSide> sides) => sides.Count switch
    {
        1 or > MostSides => null,
        2 => [new Patch(cell, sides[0], sides[1])],
        _ => new DiagonalDecomposition(cell, sides).Cut(),
    };

    private List<Patch>? Cut()
    {
        var last = _sides.Count - 1;
        for (var span = 2; span <= last; span++)
        {
            for (var from = 0; from + span <= last; from++)
            {
                Choose(from, from + span);
            }
        }

        if (double.IsPositiveInfinity(_best[0, last].Cost))
        {
            return null;
        }

        var patches = new List<Patch>();
        Collect(0, last);
        return patches;

        void Collect(int from, int to)
        {
            if (to - from > 1)
            {
                var choice = _best[from, to];
                patches.Add(choice.Patch);
                Collect(from, choice.Second);
                Collect(choice.Second, choice.Third);
                Collect(choice.Third, to);
            }
        }
    }

    /// <summary>Tries each patch with the corners from, second, third and to. In a triangle the middle two coincide.</summary>
    private void Choose(int from, int to)
    {
        var best = new Choice(double.PositiveInfinity, default, 0, 0);
        for (var second = from + 1; second < to; second++)
        {
            for (var third = second; third < to; third++)
            {
                var rest = _best[from, second].Cost + _best[second, third].Cost + _best[third, to].Cost;
                if (rest >= best.Cost)
                {
                    continue;
                }

                var a = Link(from, second);
                var b = Link(second, third);
                var c = Link(third, to);
                var d = Link(to, from);
                Try(a, b, c, d);
                Try(b, c, d, a);
                if (second == third)
                {
                    // A triangle is a quadrilateral with any one of its corners doubled.
                    Try(a, c, Link(to, to), d);
                    Try(c, Link(to, to), d, a);
                    Try(c, d, Link(from, from), a);
                    Try(d, Link(from, from), a, c);
                }

                void Try(PatchSide first, PatchSide ruling, PatchSide opposite, PatchSide otherRuling)
                {
                    var isWedge = ruling.Start == ruling.End || otherRuling.Start == otherRuling.End;
                    if (ruling.IsStraight && otherRuling.IsStraight && !(isWedge && first.IsStraight && opposite.IsStraight))
                    {
                        var patch = new Patch(_cell, first, opposite);
                        var cost = rest + Cost(patch);
                        if (cost < best.Cost)
                        {
                            best = new Choice(cost, patch, second, third);
                        }
                    }
                }
            }
        }

        _best[from, to] = best;
    }

    /// <summary>The number of points. Ties go by shape, to symmetric patches first, so the cuts move with the cell.</summary>
    private double Cost(Patch patch)
    {
        var (first, second) = patch.Diagonals;
        var skew = Math.Abs(first - second) / _cell.Length;
        var size = (first + second) / _cell.Length;
        var shape = Math.Sqrt(skew + 1e-6) + 0.01 * Math.Sqrt(size);
        var fold = patch.Fold > 0 ? FoldCost * (1 + 100 * patch.Fold / (_cell.Length * _cell.Width)) : 0;
        return patch.PointCount + 0.1 * shape + fold;
    }

    /// <summary>The cell's own side from a corner to the next, or else the straight line between two corners.</summary>
    private PatchSide Link(int from, int to)
    {
        if (to == (from + 1) % _sides.Count)
        {
            return _sides[from];
        }

        return _links[from, to] ??= new PatchSide(_sides[from].Start, _sides[to].Start);
    }

    private readonly record struct Choice(double Cost, Patch Patch, int Second, int Third);
}
