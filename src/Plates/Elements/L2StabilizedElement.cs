using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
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

    protected override void Stabilize(FieldSet fields, Matrix lower)
    {
        double spacing = Space.Width / Space.Order;
        for (var field = fields.First; field <= fields.Last; field++)
        {
            int offset = Layout.Offset(field, fields);
            var block = lower.Block(offset, offset, Layout.Length(field), Layout.Length(field));
            Scaling.Add(weight * TypicalStiffness(field) / spacing, projectors.Jump(field), block);
        }

        if (fields.Contains(Field.W))
        {
            int offset = Layout.Offset(Field.W, fields);
            int length = Layout.Length(FieldSet.Bending);
            projectors.EdgeShear.Add(EdgeTable, lower.Block(offset, offset, length, length));
        }
    }
}
