using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Refining;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>How closely switches are followed.</summary>
/// <param name="Snap">A line is bent to meet a vertex within this share of the cell's size, which spares a sliver.</param>
/// <param name="SmallestCell">The share of the plate's size at which cells around a saddle or a cusp are left uncut.</param>
internal readonly record struct Closeness(double Snap, double SmallestCell);

/// <summary>Cuts the cells of a mesh until a term keeps to one branch in each.</summary>
internal sealed class SwitchCutter(MeshEditor editor, FollowedTerm followed, Closeness closeness, Allowance allowance)
{
    /// <summary>A line's normal may turn this far either way within one cell, in degrees.</summary>
    private const double WidestTurn = 45;

    /// <summary>Switches are looked for around a cell in a grid of 2^levels boxes each way.</summary>
    private const int FeatureLevels = 5;

    /// <summary>A cell is quartered before it is cut if they all lie within this share of it.</summary>
    private const double SmallFeature = 0.3;

    private double _doubtfulArea;

    /// <summary>The area on which the term is not zero.</summary>
    public double Support { get; private set; }

    /// <summary>The area that may lie on the wrong side of a switch, as a share of the support.</summary>
    public double Doubt => _doubtfulArea == 0 ? 0 : _doubtfulArea / Support;

    /// <summary>Cuts that are shorter, or nearer to a side, would be lost in round-off.</summary>
    private double Tolerance => 100 * editor.Tolerance;

    /// <exception cref="TooIntricateException">It takes too many cells, or too much work.</exception>
    public void Run()
    {
        var cells = Enumerable.Range(0, editor.CellCount);
        var waiting = new Queue<(int Cell, Term Term)>(cells.Select(cell => (cell, followed.Term)));
        while (waiting.TryDequeue(out var next))
        {
            var outline = editor.Outline(next.Cell);
            var bounds = Loops.Bounds(outline);
            var term = next.Term.Within(bounds);
            if ((followed.IsJumpsOnly ? term.NextJump() : term.NextSwitch()) is not { } choice)
            {
                Support += term.Constant == 0 ? 0 : Loops.Area(outline);
                continue;
            }

            Spend(term);
            if (IsSmallFeature(next.Term, bounds) && Quarter(next.Cell) is { } quarters)
            {
                quarters.ForEach(quarter => waiting.Enqueue((quarter, term)));
                continue;
            }

            List<int> pieces = [next.Cell];
            foreach (var line in choice.Lines(bounds))
            {
                pieces = [.. pieces.SelectMany(piece => Cut(piece, line))];
            }

            pieces.ForEach(piece => waiting.Enqueue((piece, term.With(choice, BranchIn(piece, choice)))));
        }
    }

    /// <summary>Whether a term switches only in a spot that is small beside the cell, where cuts would give slivers.</summary>
    private static bool IsSmallFeature(Term term, Box bounds)
    {
        var limit = SmallFeature * bounds.Diagonal;
        Box? spot = null;
        return StaysSmall(term, bounds.Grown(limit), FeatureLevels) && spot is not null;

        bool StaysSmall(Term outer, Box box, int levels)
        {
            var inner = outer.Within(box);
            if (!inner.HasSwitch)
            {
                return true;
            }

            if (levels > 0)
            {
                return Array.TrueForAll(CellPortion.Quarters(box), quarter => StaysSmall(inner, quarter, levels - 1));
            }

            spot = spot?.Union(box) ?? box;
            return spot.Value.Diagonal < limit;
        }
    }

    /// <summary>The pieces of a cell, none of which the line crosses.</summary>
    private List<int> Cut(int cell, Term line)
    {
        var outline = editor.Outline(cell);
        var bounds = Loops.Bounds(outline);
        if (!Enclosure.Of(line, bounds).Value.Straddles(0) || new ZeroLine(line, outline) is not { MayCrossCell: true } zeros)
        {
            return [cell];
        }

        Spend(line);
        foreach (var snap in new[] { closeness.Snap * bounds.Diagonal, 0 })
        {
            if (zeros.AsGraph(WidestTurn, snap, Tolerance) is { } graph && editor.CutAlong(cell, graph) is { } pieces)
            {
                var offsets = outline.SelectMany(side => new[] { side.Start, side.At(0.3) }).Select(graph.Height);
                var bend = offsets.Select(Math.Abs).Where(offset => offset <= Math.Max(snap, Tolerance)).Append(0).Max();
                _doubtfulArea += bend > editor.Tolerance ? bend * bounds.Diagonal : 0;
                return pieces;
            }
        }

        if (Quarter(cell) is { } quarters)
        {
            return [.. quarters.SelectMany(quarter => Cut(quarter, line))];
        }

        _doubtfulArea += Loops.Area(outline);
        return [cell];
    }

    /// <summary>Null if the cell is too small for that, or cannot be divided.</summary>
    private List<int>? Quarter(int cell) =>
        Loops.Bounds(editor.Outline(cell)).Diagonal > closeness.SmallestCell * allowance.PlateSize
        && editor.Quarter(cell) is [_, _, ..] quarters
            ? quarters
            : null;

    /// <summary>The branch that most of a cell has. Any of its area that has another is in doubt.</summary>
    private Term BranchIn(int cell, Term choice)
    {
        var rule = AreaRule.Over(editor.Outline(cell), degree: 2);
        var level = choice.Level();
        var areas = rule.Points.Zip(rule.Weights)
            .AggregateBy(sample => choice.Branch(level.At(sample.First)), 0.0, (area, sample) => area + sample.Second)
            .OrderByDescending(branch => branch.Value)
            .ToList();
        _doubtfulArea += areas.Skip(1).Sum(branch => branch.Value);
        return areas.Count > 0 ? areas[0].Key : choice.Branch(0);
    }

    private void Spend(Term term)
    {
        if (!allowance.Spend(editor, term))
        {
            throw TooIntricateException.TooManyLines();
        }
    }
}
