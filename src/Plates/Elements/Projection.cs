using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>What one field adds to one component of a <see cref="Projection"/>.</summary>
/// <param name="Map">Transposed: the field's leading unknowns × the leading polynomials.</param>
/// <param name="IsIdentity">The map is the identity, so products with it can be skipped.</param>
internal readonly record struct Term(int Component, Field Field, Matrix Map, bool IsIdentity = false);

/// <summary>A linear map from an element's unknowns to a few polynomials, such as its eight strains.</summary>
internal sealed class Projection(ElementLayout layout, int components, Term[] terms)
{
    public ElementLayout Layout => layout;

    public int Components => components;

    /// <summary>The number of coefficients of each component.</summary>
    public int Size { get; } = terms.Max(term => term.Map.Columns);

    public ReadOnlySpan<Term> Terms => terms;

    /// <summary>Sets the coefficients (components × size rows, component by component) of vectors of a set's unknowns.</summary>
    public void Apply(FieldSet fields, Matrix unknowns, Matrix coefficients)
    {
        coefficients.Clear();
        foreach (ref readonly var term in Terms)
        {
            if (fields.Contains(term.Field))
            {
                var source = UnknownsOf(term, fields, unknowns);
                var target = CoefficientsOf(term, coefficients);
                if (term.IsIdentity)
                {
                    Scaling.Add(1, source, target);
                }
                else
                {
                    Products.MultiplyTransposedLeft(term.Map, source, target, 1, 1);
                }
            }
        }
    }

    /// <summary>
    /// The transpose of <see cref="Apply"/>: adds the forces that work on the unknowns as these work on the coefficients.
    /// </summary>
    public void AddTransposed(FieldSet fields, Matrix coefficients, Matrix forces)
    {
        foreach (ref readonly var term in Terms)
        {
            if (fields.Contains(term.Field))
            {
                var source = CoefficientsOf(term, coefficients);
                var target = UnknownsOf(term, fields, forces);
                if (term.IsIdentity)
                {
                    Scaling.Add(1, source, target);
                }
                else
                {
                    Products.Multiply(term.Map, source, target, 1, 1);
                }
            }
        }
    }

    /// <summary>Sets the polynomials (size × components, without gaps) of one vector of all the unknowns.</summary>
    public void Polynomials(Matrix unknowns, Matrix polynomials) => Apply(FieldSet.All, unknowns, Stacked(polynomials));

    /// <summary>
    /// Sets the components (points × components) of one vector of all the unknowns, given the basis at the points.
    /// </summary>
    public void Evaluate(Matrix unknowns, Matrix basis, Matrix values)
    {
        using var polynomials = new RentedMatrix(Size, components);
        Polynomials(unknowns, polynomials.Matrix);
        Products.Multiply(basis.ColumnRange(0, Size), polynomials.Matrix, values);
    }

    /// <summary>
    /// Adds to one vector of all the unknowns the load with these moments ∫ f q (size × components, without gaps).
    /// </summary>
    public void AddLoad(Matrix moments, Matrix forces) => AddTransposed(FieldSet.All, Stacked(moments), forces);

    private Matrix Stacked(Matrix polynomials) =>
        new(polynomials.Data, polynomials.Offset, Size * components, 1, Size * components);

    private Matrix UnknownsOf(in Term term, FieldSet fields, Matrix unknowns) =>
        unknowns.RowRange(layout.Offset(term.Field, fields), term.Map.Rows);

    private Matrix CoefficientsOf(in Term term, Matrix coefficients) =>
        coefficients.RowRange(term.Component * Size, term.Map.Columns);
}
