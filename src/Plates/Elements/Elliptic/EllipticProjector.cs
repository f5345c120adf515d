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
        _space = space;
        Weak = new WeakStrain(space, fields, space.Size);
        _knownMoments = new Matrix(layout.Length(fields), fields.Count * space.Size);
        Anchors = new Matrix(_knownMoments.Rows, RigidMotions.Count);
        _polynomialAnchors = new Matrix(_knownMoments.Columns, RigidMotions.Count);
        for (var field = fields.First; field <= fields.Last; field++)
        {
            int row = layout.Offset(field, fields);
            int column = (field - fields.First) * space.Size;
            int moments = layout.Moments(field);
            space.KnownMoments(moments).CopyTo(_knownMoments.Block(row, column, layout.Length(field), space.Size));

            var nodal = Anchors.RowRange(row + moments, layout.Nodes);
            FillAnchors(field, nodal);
            var basis = space.BasisAtNodes.ColumnRange(0, space.Size);
            Products.MultiplyTransposedLeft(basis, nodal, _polynomialAnchors.RowRange(column, space.Size));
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
            int moments = _space.Layout.Moments(field);
            int first = (field - Weak.Fields.First) * _space.Size + moments;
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

    /// <summary>Rotations are weighed with the square of the cell's width, so that they count like displacements.</summary>
    private void FillAnchors(Field field, Matrix nodal)
    {
        var rigid = new RigidMotions(_space.Basis.Centroid, _space.Width);
        double weight = (field >= Field.ThetaX ? _space.Width * _space.Width : 1) / _space.Boundary.Sides.Length;
        for (int vertex = 0; vertex < nodal.Rows; vertex += _space.Order)
        {
            for (int motion = 0; motion < RigidMotions.Count; motion++)
            {
                nodal[vertex, motion] = weight * rigid.ValueAt(RigidMotions.Units[motion], field, _space.Boundary.Nodes[vertex]);
            }
        }
    }
}
