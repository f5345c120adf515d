using System.Runtime.InteropServices;
using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Assembly;

/// <summary>A constraint on the nodal vector of one part and one field set.</summary>
/// <param name="Row">Where its pair of fields starts in that vector.</param>
/// <param name="Index">Its place in the model's <see cref="ConstraintSet"/>, or null for a pin alone.</param>
internal readonly record struct PlacedConstraint(int Row, int? Index, Constraint Constraint);

/// <summary>
/// The constraints and pins on one part and one field set. With Q the projector on the free directions, the stiffness
/// becomes Q K Q + s (I − Q), so that its pattern, and with it the elimination plan, is the same for any supports.
/// </summary>
internal sealed class PartConstraints(PartTopology topology, FieldSet fields)
{
    private readonly List<PlacedConstraint> _all = [];

    /// <summary>For the first row of each constrained pair, one more than its place in <see cref="All"/>.</summary>
    private readonly int[] _atRow = new int[topology.Nodes * fields.Count];

    public ReadOnlySpan<PlacedConstraint> All => CollectionsMarshal.AsSpan(_all);

    public void Reset(ConstraintSet constraints, Pin[] pins)
    {
        _all.ForEach(placed => _atRow[placed.Row] = 0);
        _all.Clear();
        for (int index = 0; index < constraints.All.Length; index++)
        {
            Add(constraints.All[index], index);
        }

        foreach (var pin in pins)
        {
            var (first, direction) = ComponentDirection.Of((Component)pin.Field, default);
            Add(new Constraint(pin.Vertex, first, new Hold(1, direction), []), index: null);
        }
    }

    /// <summary>The constraints on a cell's nodes, with rows that count within the cell.</summary>
    public void Select(int[] cellNodes, List<PlacedConstraint> selected)
    {
        selected.Clear();
        int block = fields.Count;
        for (int node = 0; node < cellNodes.Length; node++)
        {
            for (int offset = 0; offset < block; offset++)
            {
                if (_atRow[cellNodes[node] * block + offset] is > 0 and var place)
                {
                    selected.Add(_all[place - 1] with { Row = node * block + offset });
                }
            }
        }
    }

    /// <summary>Multiplies nodal vectors by Q.</summary>
    public void Project(Matrix nodal)
    {
        for (int column = 0; column < nodal.Columns; column++)
        {
            var vector = nodal.Column(column);
            foreach (ref readonly var placed in All)
            {
                var pair = vector[placed.Row..];
                placed.Constraint.Write(placed.Constraint.Hold.Free(placed.Constraint.Read(pair)), pair);
            }
        }
    }

    /// <summary>Constrains one pair in the lower triangle of a cell's nodal stiffness. s is the pair's own stiffness.</summary>
    public static void Impose(in PlacedConstraint placed, Matrix lower)
    {
        int row = placed.Row;
        var hold = placed.Constraint.Hold;
        if (placed.Constraint.Width == 1)
        {
            lower.Block(row, 0, 1, row).Clear();
            lower.Column(row)[(row + 1)..].Clear();
            return;
        }

        for (int column = 0; column < row; column++)
        {
            (lower[row, column], lower[row + 1, column]) = hold.Free(new Point(lower[row, column], lower[row + 1, column]));
        }

        for (int below = row + 2; below < lower.Rows; below++)
        {
            (lower[below, row], lower[below, row + 1]) = hold.Free(new Point(lower[below, row], lower[below, row + 1]));
        }

        double xx = lower[row, row];
        double xy = lower[row + 1, row];
        double yy = lower[row + 1, row + 1];
        Point Constrained(Point unit)
        {
            var free = hold.Free(unit);
            return hold.Free(new Point(xx * free.X + xy * free.Y, xy * free.X + yy * free.Y)) + (xx + yy) / 2 * hold.Held(unit);
        }

        (lower[row, row], lower[row + 1, row]) = Constrained(new Point(1, 0));
        lower[row + 1, row + 1] = Constrained(new Point(0, 1)).Y;
    }

    private void Add(in Constraint constraint, int? index)
    {
        if (!fields.Contains(constraint.First) || topology.LocalNode(constraint.Node) is not { } node)
        {
            return;
        }

        int row = node * fields.Count + (constraint.First - fields.First);
        if (_atRow[row] == 0)
        {
            _all.Add(new PlacedConstraint(row, index, constraint));
            _atRow[row] = _all.Count;
        }
        else
        {
            var known = _all[_atRow[row] - 1];
            var hold = known.Constraint.Hold.With(constraint.Hold.Axis, 0);
            _all[_atRow[row] - 1] = known with { Constraint = known.Constraint with { Hold = hold } };
        }
    }
}
