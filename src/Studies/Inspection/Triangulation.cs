using PlateSweep.Geometry;

namespace PlateSweep.Studies.Inspection;

/// <summary>
/// The constrained Delaunay triangulation of a polygon and of points inside it, by clipping ears and flipping sides. Many
/// vertices lie in a row but for round-off, and none of them may form a triangle.
/// </summary>
internal sealed class Triangulation
{
    /// <summary>The sine of an angle that counts as flat.</summary>
    private const double Flat = 1e-7;

    /// <summary>For each side, the third corner of the triangle on its left.</summary>
    private readonly Dictionary<(int From, int To), int> _apex = [];

    private (int From, int To) _recent;

    /// <param name="loop">Counter-clockwise.</param>
    public Triangulation(Point[] loop)
    {
        Points = [.. loop];
        ClipEars();
        Flip(new(_apex.Keys));
    }

    public List<Point> Points { get; }

    public IEnumerable<int> Corners => _apex
        .Where(side => side.Key.From < Math.Min(side.Key.To, side.Value))
        .SelectMany(side => (int[])[side.Key.From, side.Key.To, side.Value]);

    /// <param name="point">Inside the polygon, and clear of its sides and of the other points.</param>
    public void Insert(Point point)
    {
        Points.Add(point);
        var added = Points.Count - 1;
        var (a, b) = Walk(added) ?? Search(added);
        var c = _apex[(a, b)];
        Add(a, b, added);
        Add(b, c, added);
        Add(c, a, added);
        Flip(new([(a, b), (b, c), (c, a)]));
    }

    private void ClipEars()
    {
        var left = Enumerable.Range(0, Points.Count).ToList();
        var at = 0;
        var tried = 0;
        while (left.Count > 2)
        {
            var a = left[(at + left.Count - 1) % left.Count];
            var b = left[at];
            var c = left[(at + 1) % left.Count];

            // A loop that crosses itself, as the chords of a very narrow cell may, runs out of ears.
            tried++;
            var hasNoEars = tried > left.Count;
            if (hasNoEars || (Sine(a, b, c) > Flat && !left.Exists(other => Blocks(other, a, b, c))))
            {
                Add(a, b, c);
                left.RemoveAt(at);
                tried = 0;
            }

            at = (at + 1) % left.Count;
        }
    }

    /// <summary>A side of the triangle that a point is deepest inside, found by trying them all.</summary>
    private (int From, int To) Search(int point) =>
        _apex.Keys.MinBy(side => Sides(side).Max(each => -Sine(each.From, each.To, point)));

    /// <summary>A side of the triangle that holds a point; null if the polygon's edge is in the way.</summary>
    private (int From, int To)? Walk(int point)
    {
        var side = _recent;
        for (var step = 0; step < Points.Count && _apex.ContainsKey(side); step++)
        {
            var (from, to) = Sides(side).MinBy(each => Sine(each.From, each.To, point));
            if (Sine(from, to, point) > -Flat)
            {
                return side;
            }

            side = (to, from);
        }

        return null;
    }

    /// <summary>A side is flipped if the angles opposite it add up to more than half a turn.</summary>
    private void Flip(Stack<(int From, int To)> doubtful)
    {
        while (doubtful.TryPop(out var side))
        {
            var (a, b) = side;
            if (!_apex.TryGetValue((a, b), out var c) || !_apex.TryGetValue((b, a), out var d))
            {
                continue;
            }

            var breaksDelaunay = Angle(c, a, b) + Angle(d, b, a) > Math.PI + Flat;
            if (breaksDelaunay && Sine(c, a, d) > 0 && Sine(d, b, c) > 0)
            {
                _apex.Remove((a, b));
                _apex.Remove((b, a));
                Add(c, a, d);
                Add(d, b, c);
                doubtful.Push((c, a));
                doubtful.Push((a, d));
                doubtful.Push((d, b));
                doubtful.Push((b, c));
            }
        }
    }

    private void Add(int a, int b, int c)
    {
        _apex[(a, b)] = c;
        _apex[(b, c)] = a;
        _apex[(c, a)] = b;
        _recent = (a, b);
    }

    private (int From, int To)[] Sides((int From, int To) side) => [side, (side.To, _apex[side]), (_apex[side], side.From)];

    private bool Blocks(int other, int a, int b, int c) =>
        Sine(a, b, other) > -Flat && Sine(b, c, other) > -Flat && Sine(c, a, other) > -Flat;

    /// <summary>Positive if c is to the left of the line from a to b, and not a number if it is at either.</summary>
    private double Sine(int a, int b, int c) => (Points[a] - Points[c]).Unit.Cross((Points[b] - Points[c]).Unit);

    private double Angle(int at, int from, int to) => Math.Abs((Points[from] - Points[at]).AngleTo(Points[to] - Points[at]));
}
