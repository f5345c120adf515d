using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>
/// The energy ∮ sqrt(D* S*) g² of a Mindlin boundary layer, which spares free and softly supported edges their thin cells.
/// g is the tangential shear strain of the traces, dw/ds + θ·t, less that of the projected strain. It is projected on degree
/// p − 1 along each side, without which it locks, and so is known by its values at p Gauss points a side.
/// </summary>
internal sealed class EdgeShear
{
    /// <summary>g at the Gauss points (bending unknowns × points).</summary>
    private readonly Matrix _strain;
    private readonly Point[] _tangents;
    private readonly double[] _lengths;

    public EdgeShear(CellSpace space, ScalarProjectors deflection)
    {
        var boundary = space.Boundary;
        var rule = LineRule.Gauss(space.Order);
        Point[] velocities = [.. boundary.Sides.SelectMany(side => rule.Points.ToArray().Select(side.Derivative))];
        _tangents = [.. velocities.Select(velocity => velocity.Unit)];
        _lengths = [.. velocities.Select((velocity, point) => velocity.Length * rule.Weights[point % rule.Count])];
        _strain = new Matrix(space.Layout.Length(FieldSet.Bending), velocities.Length);
        for (int side = 0; side < boundary.Sides.Length; side++)
        {
            FillSide(space, deflection, side, _strain.ColumnRange(side * rule.Count, rule.Count));
        }
    }

    public long Bytes => sizeof(double) * (long)_strain.Columns * (_strain.Rows + 3);

    /// <summary>
    /// Adds the energy to the lower triangle of the bending stiffness, given the section table at the Gauss points.
    /// </summary>
    public void Add(Matrix table, Matrix lower)
    {
        using var scratch = new RentedMatrix(_strain.Rows + 1, _strain.Columns);
        var factors = scratch.Matrix.Data.AsSpan(0, _strain.Columns);
        var weighted = new Matrix(scratch.Matrix.Data, _strain.Columns, _strain.Rows, _strain.Columns, _strain.Rows);
        for (int point = 0; point < factors.Length; point++)
        {
            factors[point] = StiffnessAt(point, table);
        }

        Scaling.Columns(_strain, factors, weighted);
        Products.MultiplyLower(weighted, _strain, lower, 1, 1);
    }

    /// <summary>Adds the same matrix times one vector of the bending unknowns to the forces.</summary>
    public void AddForces(Matrix table, Matrix unknowns, Matrix forces)
    {
        var moments = Products.MultiplyTransposedLeft(_strain, unknowns);
        for (int point = 0; point < moments.Rows; point++)
        {
            moments[point, 0] *= StiffnessAt(point, table);
        }

        Products.Multiply(_strain, moments, forces, 1, 1);
    }

    private double StiffnessAt(int point, Matrix table) =>
        _lengths[point] * BoundaryLayer.Of(table, point, _tangents[point]).Stiffness;

    private static void FillSide(CellSpace space, ScalarProjectors deflection, int side, Matrix strain)
    {
        var boundary = space.Boundary;
        var layout = space.Layout;
        var shapes = boundary.Shapes[side];
        int first = boundary.FirstPoint(side);
        int count = shapes.Rule.Count;
        var lowering = Lowering(shapes.Rule, LineRule.Gauss(space.Order));
        var tangents = boundary.Tangents[first..(first + count)];

        Matrix Rows(Field field, int offset, int rows) => strain.RowRange(layout.Offset(field, FieldSet.Bending) + offset, rows);

        void AddTrace(Field field, Matrix nodalShapes, Matrix weights)
        {
            var nodal = Products.MultiplyTransposedLeft(nodalShapes, weights);
            for (int place = 0; place < nodal.Rows; place++)
            {
                Scaling.Add(1, nodal.RowRange(place, 1), Rows(field, layout.Moments(field) + boundary.Node(side, place), 1));
            }
        }

        // The slopes are derivatives by the side's parameter, and dw/ds is one by length.
        double[] parameterPerLength =
            [.. Enumerable.Range(0, count).Select(point => shapes.Rule.Weights[point] / boundary.Weights[first + point])];
        AddTrace(Field.W, shapes.Slopes, Scaling.Rows(lowering, parameterPerLength));
        foreach (var (rotation, gradient) in new[] { (Field.ThetaX, deflection.AlongX), (Field.ThetaY, deflection.AlongY) })
        {
            var along = Scaling.Rows(lowering, [.. tangents.Select(tangent => rotation == Field.ThetaX ? tangent.X : tangent.Y)]);
            var projected = Rows(rotation, 0, space.Size);
            AddTrace(rotation, shapes.Values, along);
            Products.MultiplyTransposedLeft(space.BasisOnBoundary.Block(first, 0, count, space.Size), along, projected, -1);
            Products.Multiply(gradient, projected, Rows(Field.W, 0, gradient.Rows), 1, 1);
        }
    }

    /// <summary>From values at a fine rule's points to the L2 projection's at a coarse one's (fine × coarse).</summary>
    private static Matrix Lowering(LineRule fine, LineRule coarse)
    {
        var weighted = Scaling.Rows(SideShapes.Tabulate(coarse.Points, fine.Points).Values, fine.Weights);
        return Scaling.Columns(weighted, [.. coarse.Weights.ToArray().Select(weight => 1 / weight)]);
    }
}
