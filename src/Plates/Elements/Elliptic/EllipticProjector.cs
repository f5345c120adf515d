using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// The projection Π of a field set on polynomials in the energy: a(Πv, q) = a*(v, q). Its rigid part makes Σ Πv · r equal
/// Σ v · r over the vertices, for each rigid motion r. Maps are transposed (unknowns, fields × polynomials).
/// </summary>
internal sealed class EllipticProjector
{
    private readonly CellSpace _space;
    private readonly Matrix _knownMoments;

    /// <summary><see cref="Anchors"/> for the polynomials.</summary>
    private readonly Matrix _polynomialAnchors;

    public EllipticProjector(CellSpace space, FieldSet fields)
    {
        var layout = space.Layout;
        (_space, Weak) = (space, new WeakStrain(space, fields, space.Size));
        _knownMoments = new Matrix(layout.Length(fields), fields.Count * space.Size);
        (Anchors, _polynomialAnchors) =
            (new(_knownMoments.Rows, RigidMotions.Count), new(_knownMoments.Columns, RigidMotions.Count));
        var rigid = new RigidMotions(space.Basis.Centroid, space.Width);
        for (var field = fields.First; field <= fields.Last; field++)
        {
            var (row, column, moments) =
                (layout.Offset(field, fields), (field - fields.First) * space.Size, layout.Moments(field));
            space.KnownMoments(moments).CopyTo(_knownMoments.Block(row, column, layout.Length(field), space.Size));
            var nodal = Anchors.RowRange(row + moments, layout.Nodes);
            double weight = (field >= Field.ThetaX ? space.Width * space.Width : 1) / space.Boundary.Sides.Length;
            for (int vertex = 0; vertex < layout.Nodes; vertex += space.Order)
            {
                for (int motion = 0; motion < RigidMotions.Count; motion++)
                {
                    nodal[vertex, motion] = weight * rigid.ValueAt(
                        RigidMotions.Units[motion], field, space.Boundary.Nodes[vertex]);
                }
            }

            Products.MultiplyTransposedLeft(
                space.BasisAtNodes.ColumnRange(0, space.Size), nodal, _polynomialAnchors.RowRange(column, space.Size));
        }
    }

    public WeakStrain Weak { get; }

    /// <summary>The mean of v · r over the vertices (unknowns × rigid motions).</summary>
    public Matrix Anchors { get; }

    /// <summary>Π for a constant C, for which the unknowns give a* exactly.</summary>
    public Matrix Standard(Matrix constantTable) => Project(_knownMoments, constantTable, constantTable);

    /// <summary>
    /// The L2 projection P: the moments that are unknowns, and for the others those of the standard projection.
    /// </summary>
    public Matrix Values(Matrix standard)
    {
        var values = _knownMoments.Clone();
        for (var field = Weak.Fields.First; field <= Weak.Fields.Last; field++)
        {
            int moments = _space.Layout.Moments(field), first = (field - Weak.Fields.First) * _space.Size + moments;
            standard.ColumnRange(first, _space.Size - moments).CopyTo(values.ColumnRange(first, _space.Size - moments));
        }

        return values;
    }

    public Matrix Project(Matrix values, Matrix areaTable, Matrix edgeTable)
    {
        var polynomialWork = Products.Multiply(Weak.OfPolynomials, Weak.Energy(areaTable));
        var energy = Products.MultiplyTransposedRight(polynomialWork, Weak.OfPolynomials);
        var work = Products.MultiplyTransposedRight(Weak.Work(values, polynomialWork, edgeTable), Weak.OfPolynomials);

        // Neither side sees a rigid motion, so springs of any stiffness on the anchors impose their conditions exactly.
        double spring = areaTable[0, Section.S];
        Products.MultiplyTransposedRight(_polynomialAnchors, _polynomialAnchors, energy, spring, 1);
        Products.MultiplyTransposedRight(Anchors, _polynomialAnchors, work, spring, 1);
        return WeakStrain.Divide(work, energy);
    }
}
