using PlateSweep.Geometry.Curves;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// Raises the degree of a self-stabilized element's strains until there are as many of them as unknowns, less the rigid motions,
/// and the stiffness has full rank. The rank is that of a unit material, so the degree depends on the cell's shape alone.
/// </summary>
internal static class Augmentation
{
    private const int HighestDegree = 32;

    /// <summary>A motion of unit size with less energy than this is not seen.</summary>
    private const double LeastEnergy = 1e-11;

    public static CellSpace Space(IReadOnlyList<Curve> outline, int order)
    {
        int needed = ElementLayout.Of(order, outline.Count * order).Total - RigidMotions.Count;
        for (int degree = order; degree <= HighestDegree; degree++)
        {
            if (Section.Strains * CellBasis.Dimension(degree) < needed)
            {
                continue;
            }

            var space = new CellSpace(outline, order, degree);
            if (HasFullRank(space, FieldSet.Membrane) && HasFullRank(space, FieldSet.Bending))
            {
                return space;
            }
        }

        throw new PlateException(
            $"No degree up to {HighestDegree} makes the cell at {outline[0].Start} self-stabilized: it has too many sides, "
            + "or very short ones. Lower the order, change the mesh, or use l2-stabilized.");
    }

    private static bool HasFullRank(CellSpace space, FieldSet fields)
    {
        var unit = UnitTable(space.Width);
        var projector = new EllipticProjector(space, fields);
        var weak = new WeakStrain(space, fields, space.Basis.Size);
        var strains = weak.Project(projector.Values(projector.Standard(unit)));
        double[] weights = new double[strains.Columns];
        for (int column = 0; column < weights.Length; column++)
        {
            int strain = weak.FirstStrain + column / weak.Size;
            weights[column] = space.Area * unit[0, Section.Stiffness[strain, strain]];
        }

        var stiffness = Products.MultiplyTransposedRight(Scaling.Columns(strains, weights), strains);
        Products.MultiplyTransposedRight(projector.Anchors, projector.Anchors, stiffness, 1, 1);
        int firstRotation = space.Layout.Offset(Field.ThetaX, fields);
        for (int row = 0; row < stiffness.Rows; row++)
        {
            stiffness[row, row] -= LeastEnergy * (row < firstRotation ? 1 : space.Width * space.Width);
        }

        return Cholesky.Eliminate(stiffness, stiffness.Rows);
    }

    /// <summary>An isotropic section in which stretching, shear and bending weigh alike on a cell of this width.</summary>
    private static Matrix UnitTable(double width)
    {
        var table = new Matrix(1, Section.Columns);
        void SetIsotropic(int first, double stiffness)
        {
            table[0, first] = stiffness;
            table[0, first + 1] = stiffness;
            table[0, first + 2] = stiffness / 2;
        }

        SetIsotropic(Section.A, 1);
        SetIsotropic(Section.D, width * width);
        table[0, Section.S] = 1;
        table[0, Section.S + 1] = 1;
        return table;
    }
}
