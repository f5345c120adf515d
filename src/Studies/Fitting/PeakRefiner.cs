using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Refining;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>Divides cells, the worst first, until the solver's quadrature misses nothing of a term.</summary>
internal sealed class PeakRefiner(MeshEditor editor, FollowedTerm followed, int order, Allowance allowance)
{
    /// <summary>The share of the plate's size below which no cell is divided further.</summary>
    private const double SmallestWidth = 1e-6;

    /// <summary>Level lines that turn by fewer degrees either way within a cell are those of a ridge or a step.</summary>
    private const double WidestTurn = 15;

    /// <summary>The same at order 1, where the solver replaces a curved cut by its chord.</summary>
    private const double WidestTurnOfChord = 2;

    /// <summary>A cut along a level line is bent to meet a vertex within this share of the cell's width.</summary>
    private const double Snap = 0.1;

    /// <summary>All cells with this share of the worst error are divided together, so a symmetric mesh stays so.</summary>
    private const double NearlyWorst = 0.3;

    /// <summary>Returns the error that is left, as a share of the integral of the term's absolute value.</summary>
    public double Run(double tolerance)
    {
        var surveys = Enumerable.Range(0, editor.CellCount).Select(SurveyOf).ToList();
        var indivisible = new HashSet<int>();
        while (true)
        {
            // Summed anew, since the first errors may be many orders of magnitude above the last.
            var all = surveys.Aggregate((sum, survey) => sum + survey);
            var divisible = Enumerable.Range(0, surveys.Count).Where(cell => !indivisible.Contains(cell)).ToList();
            if (!double.IsFinite(all.Error + all.Total) || divisible.Sum(cell => surveys[cell].Error) <= tolerance * all.Total)
            {
                return all.Share;
            }

            var worst = divisible.Max(cell => surveys[cell].Error);
            foreach (var cell in divisible.Where(cell => surveys[cell].Error >= NearlyWorst * worst).ToList())
            {
                if (!allowance.Spend(editor, followed.Term))
                {
                    return all.Share;
                }

                var pieces = Divide(cell);
                surveys.AddRange(new Survey[editor.CellCount - surveys.Count]);
                pieces.ForEach(piece => surveys[piece] = SurveyOf(piece));
                indivisible.UnionWith(pieces.Count == 1 ? pieces : []);
            }
        }
    }

    private static IEnumerable<Term> Factors(Term term) =>
        term.Core() is { Operation: Operation.Product } product ? product.Arguments.SelectMany(Factors) : [term];

    private Survey SurveyOf(int cell) => followed.Edges is null
        ? Survey.OfCell(followed.Term, editor.Outline(cell), order)
        : followed.SidesOf(editor, cell).Aggregate(default(Survey), (sum, side) => sum + Survey.OfSide(followed.Term, side));

    private List<int> Divide(int cell)
    {
        var outline = editor.Outline(cell);
        var spread = CellSpread.Of(outline);
        if (spread.Extent(spread.Axis.Perpendicular) < SmallestWidth * allowance.PlateSize)
        {
            return [cell];
        }

        var ridge = followed.Edges is null ? AlongRidge(outline, spread) : null;
        return ridge is not null && editor.CutAlong(cell, ridge) is [_, _, ..] strips ? strips : editor.Quarter(cell);
    }

    /// <summary>
    /// A level line through the cell of the factor that is integrated worst, if that is nearly straight. A ridge then takes a few
    /// strips, where it would take hundreds of squares.
    /// </summary>
    private LevelCurve? AlongRidge(List<Curve> outline, CellSpread spread)
    {
        var points = AreaRule.Over(outline, degree: 2).Points;
        var factors = Factors(followed.Term.Around(points.MinBy(spread.Centroid.DistanceTo)));
        var core = factors.OrderBy(factor => Survey.OfCell(factor, outline, order).Share).Last().Core();
        var level = points.Select(core.At).Aggregate((Interval)core.At(points[0]), (range, value) => range.Hull(value));
        var steepness = Enclosure.Of(core, Box.Around(points[0])).Gradient.Length;
        var turn = order == 1 ? WidestTurnOfChord : WidestTurn;
        return new ZeroLine(core - level.Middle, outline).AsGraph(turn, Snap * level.Width / steepness, 100 * editor.Tolerance);
    }
}
