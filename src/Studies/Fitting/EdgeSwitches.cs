using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Refining;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>Finds the places along the boundary at which a term changes branch.</summary>
internal static class EdgeSwitches
{
    private const int MostAlongCurve = 1000;

    /// <summary>The share of the loaded length that may be lost to spare the mesh very short edges.</summary>
    private const double Snap = 1e-4;

    /// <summary>Gives the edges on which a formula acts a vertex at each of its switches.</summary>
    public static void AddVertices(MeshEditor editor, FollowedTerm followed)
    {
        var stretches = (
            from cell in Enumerable.Range(0, editor.CellCount)
            from curve in followed.SidesOf(editor, cell)
            from stretch in SmoothStretches(followed.Term, curve, editor.Tolerance)
            select (Cell: cell, Stretch: stretch)).ToList();
        var support = stretches
            .Where(each => followed.Term.At(each.Stretch.Curve.At(each.Stretch.Halfway)) != 0)
            .Sum(each => (each.Stretch.To - each.Stretch.From) * each.Stretch.Curve.Length);
        var switches = stretches.FindAll(each => each.Stretch.From > 0);
        foreach (var (cell, (curve, parameter, _)) in switches)
        {
            var point = curve.At(parameter);
            var snap = Snap * Math.Min(curve.Length, support / switches.Count);
            if (editor.VerticesOf(cell).All(vertex => editor.Vertex(vertex).DistanceTo(point) > snap))
            {
                editor.VertexOn(cell, point);
            }
        }
    }

    /// <summary>The longest stretches of a curve, in their order, on which a term keeps to one branch.</summary>
    /// <param name="tolerance">A curve that is this near to a switch lies on it.</param>
    /// <exception cref="TooIntricateException">They are too many.</exception>
    public static List<Stretch> SmoothStretches(Term term, Curve curve, double tolerance)
    {
        term.RequireShort();
        var stretches = new List<Stretch>();
        Term? latest = null;
        var waiting = new Stack<(Stretch Stretch, Term Term)>([(new Stretch(curve, 0, 1), term)]);
        while (waiting.TryPop(out var next))
        {
            var stretch = next.Stretch;
            var branch = next.Term.Within(stretch.Bounds);
            if (branch.NextSwitch() is { } choice)
            {
                foreach (var part in Separate(stretch, choice, tolerance).Reverse())
                {
                    waiting.Push((part, branch.With(choice, choice.Branch(choice.Level().At(curve.At(part.Halfway))))));
                }
            }
            else if (branch == latest)
            {
                stretches[^1] = stretches[^1] with { To = stretch.To };
            }
            else
            {
                stretches.Add(stretch);
                latest = branch;
            }

            if (stretches.Count + waiting.Count > MostAlongCurve)
            {
                throw TooIntricateException.TooManyLines();
            }
        }

        return stretches;
    }

    private static IEnumerable<Stretch> Separate(Stretch stretch, Term choice, double tolerance)
    {
        var zeros = choice.Lines(stretch.Bounds).SelectMany(line =>
        {
            var noise = tolerance * Enclosure.Of(line, Box.Around(stretch.Curve.At(stretch.Halfway))).Gradient.Length;
            return double.IsFinite(noise) ? CurveZeros.Of(line, stretch, noise, noise) : CurveZeros.Of(line, stretch, 0, 0);
        });
        var ends = zeros.Append(stretch.From).Append(stretch.To).Distinct().Order().ToList();
        return ends.Zip(ends.Skip(1), (from, to) => new Stretch(stretch.Curve, from, to));
    }
}
