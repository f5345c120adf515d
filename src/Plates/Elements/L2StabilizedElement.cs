using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>
/// Strains are L2 projections of degree p. Each field is stabilized by τ (p / h) k ∮ (v − Pv)², with k its
/// <see cref="Element.TypicalStiffness"/>.
/// </summary>
internal sealed class L2StabilizedElement(PlacedCell cell, L2Projectors projectors, double weight)
    : Element(cell, cell.OnSides(_ => LineRule.Gauss(cell.Space.Order)))
{
    public override Projection Strains => projectors.Strains;

    public override Projection Values => projectors.Values;

    public override Projection Slopes => projectors.Slopes;

    protected override Matrix DeflectionJump => projectors.Jump(Field.W);

    /// <summary>
    /// Adds K x to the forces, over a set's unknowns. It goes through the strains and the jumps, in which the large terms of a
    /// rigid motion or of pure bending have cancelled before a stiffness multiplies them.
    /// </summary>
    public void AddElasticForces(FieldSet fields, Matrix unknowns, Matrix forces)
    {
        var polynomials = new Matrix(Space.Size, Section.Strains);
        var stacked = new Matrix(polynomials.Data, polynomials.Data.Length, 1);
        var stresses = new Matrix(AreaTable.Rows, Section.Strains);
        Strains.Apply(fields, unknowns, stacked);
        Resultants.Evaluate(Products.Multiply(Space.Basis.AtRule, polynomials), AreaTable, [], stresses);
        Products.Multiply(Space.BasisByPoint, Scaling.Rows(stresses, Space.Rule.Weights), polynomials);
        Strains.AddTransposed(fields, stacked, forces);
        for (var field = fields.First; field <= fields.Last; field++)
        {
            int offset = Layout.Offset(field, fields);
            var jump = Space.Residual(projectors.Value(field), Layout.Moments(field));
            var atBoundary = Products.MultiplyTransposedLeft(jump, unknowns.RowRange(offset, jump.Rows));
            var weighted = Scaling.Rows(atBoundary, Space.Boundary.Weights);
            Products.Multiply(jump, weighted, forces.RowRange(offset, jump.Rows), JumpStiffness(field), 1);
        }

        if (fields.Contains(Field.W))
        {
            int offset = Layout.Offset(Field.W, fields);
            int length = Layout.Length(FieldSet.Bending);
            projectors.EdgeShear.AddForces(EdgeTable, unknowns.RowRange(offset, length), forces.RowRange(offset, length));
        }
    }

    protected override void Stabilize(FieldSet fields, Matrix lower)
    {
        for (var field = fields.First; field <= fields.Last; field++)
        {
            int offset = Layout.Offset(field, fields);
            var block = lower.Block(offset, offset, Layout.Length(field), Layout.Length(field));
            Scaling.Add(JumpStiffness(field), projectors.Jump(field), block);
        }

        if (fields.Contains(Field.W))
        {
            int offset = Layout.Offset(Field.W, fields);
            int length = Layout.Length(FieldSet.Bending);
            projectors.EdgeShear.Add(EdgeTable, lower.Block(offset, offset, length, length));
        }
    }

    private double JumpStiffness(Field field) => weight * TypicalStiffness(field) / (Space.Width / Space.Order);
}
