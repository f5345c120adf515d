using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// The strains are those of the elliptic projection. The stabilization is τ Σ s (v − Πv)² over the unknowns, with the standard
/// Π and the diagonal s of the consistent stiffness, and apart for the shifts in the plane, the deflection and the rotations.
/// </summary>
internal sealed class StabilizedElement(PlacedCell cell, EllipticShape shape, bool isVariable, double weight)
    : EllipticElement(cell, shape, isVariable)
{
    private static readonly (Field First, int Count)[] Blocks = [(Field.U, 2), (Field.W, 1), (Field.ThetaX, 2)];

    /// <summary>Each block's rows and columns of I − Π, transposed, by its first field.</summary>
    private readonly Matrix[] _remainders = new Matrix[FieldSets.FieldCount];

    protected override Matrix ProjectStrains(EllipticProjector projector, Matrix standard, Matrix values)
    {
        var fields = projector.Weak.Fields;
        foreach (var (first, count) in Blocks.Where(block => fields.Contains(block.First)))
        {
            int length = Layout.Length(first);
            var unknowns = Space.UnknownsOfBasis(Layout.Moments(first));
            var remainder = Matrix.Identity(count * length);
            _remainders[(int)first] = remainder;
            for (int index = 0; index < count; index++)
            {
                int column = (first + index - fields.First) * Space.Size;
                var map = standard.Block(Layout.Offset(first, fields), column, remainder.Rows, Space.Size);
                Products.MultiplyTransposedRight(map, unknowns, remainder.ColumnRange(index * length, length), -1, 1);
            }
        }

        var projection = IsVariable ? projector.Project(values, AreaTable, EdgeTable) : standard;
        return Products.Multiply(projection, projector.Weak.OfPolynomials);
    }

    protected override void Stabilize(FieldSet fields, Matrix lower)
    {
        foreach (var (first, _) in Blocks.Where(block => fields.Contains(block.First)))
        {
            var remainder = _remainders[(int)first];
            int offset = Layout.Offset(first, fields);
            var block = lower.Block(offset, offset, remainder.Rows, remainder.Rows);
            Products.MultiplyLower(Scaling.Columns(remainder, Diagonal(first, block)), remainder, block, weight, 1);
        }
    }

    /// <summary>
    /// The mean diagonal of each node's unknowns, and of each degree's moments, so that no choice of axes matters. It needs
    /// a floor: in a thick cell Π hardly sees the highest moments of W, which would then vibrate as false modes.
    /// </summary>
    private double[] Diagonal(Field first, Matrix block)
    {
        int length = Layout.Length(first);
        int moments = Layout.Moments(first);
        int[] groups = new int[block.Rows];
        double[] sums = new double[length];
        int[] counts = new int[length];
        for (int row = 0; row < block.Rows; row++)
        {
            int unknown = row % length;
            groups[row] = unknown < moments ? CellBasis.DegreeOf(unknown) : unknown;
            sums[groups[row]] += block[row, row];
            counts[groups[row]]++;
        }

        double least = TypicalStiffness(first);
        double leastOfMoment = Space.Order * Space.Order * least;
        return Array.ConvertAll(groups, group => Math.Max(group < moments ? leastOfMoment : least, sums[group] / counts[group]));
    }
}
