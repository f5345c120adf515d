using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>
/// Strains are L2 projections of degree p. Each field is stabilized by τ (p / h) k ∮ (v − Pv)², with k from the cell's mean
/// stiffness: A for U and V, D for the rotations, and 1 / (1 / S + (h / p)² / D) for W, which is what keeps thin plates from locking.
/// </summary>
internal sealed class L2StabilizedElement(PlacedCell cell, L2Projectors projectors, double weight)
    : Element(cell, cell.OnSides(_ => LineRule.Gauss(cell.Space.Order)))
{
    public const double DefaultWeight = 1;

    public override Projection Strains => projectors.Strains;

    public override Projection Values => projectors.Values;

    public override Projection Slopes => projectors.Slopes;

    protected override void Stabilize(FieldSet fields, Matrix lower)
    {
        double spacing = Space.Width / Space.Order;
        double stretching = Isotropic(Section.A), bending = Isotropic(Section.D), shear = (Mean(Section.S) + Mean(Section.S + 1)) / 2;
        for (var field = fields.First; field <= fields.Last; field++)
        {
            double stiffness = field switch
            {
                Field.U or Field.V => stretching,
                Field.W => 1 / (1 / shear + spacing * spacing / bending),
                _ => bending,
            };
            int offset = Layout.Offset(field, fields), length = Layout.Length(field);
            Scaling.Add(weight * stiffness / spacing, projectors.Jump(field), lower.Block(offset, offset, length, length));
        }

        if (fields.Contains(Field.W))
        {
            int offset = Layout.Offset(Field.W, fields), length = Layout.Length(FieldSet.Bending);
            projectors.EdgeShear.Add(EdgeTable, lower.Block(offset, offset, length, length));
        }
    }

    /// <summary>(C11 + C22 + 2 C66) / 4, which does not change when the axes turn.</summary>
    private double Isotropic(int first) => (Mean(first) + Mean(first + 1) + 2 * Mean(first + 2)) / 4;
}
