using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// The work of a virtual function's strain on the stresses C e of polynomial strains e, for one field set:
/// a*(v, e) = ∫ ε(Pv)' C e + ∮ (v − Pv) · (C e) n. Integrated back by parts like this, it needs no derivative of C, and so
/// holds across kinks of the fibre angle. Maps are transposed. Their columns go field by field, or strain by strain.
/// A section table of one row is a constant C.
/// </summary>
internal sealed class WeakStrain
{
    private readonly CellSpace _space;

    /// <param name="size">The number of polynomials of each strain, at least that of a field.</param>
    public WeakStrain(CellSpace space, FieldSet fields, int size)
    {
        _space = space;
        Fields = fields;
        Size = size;
        FirstStrain = fields == FieldSet.Bending ? Section.Curvature : Section.Membrane;
        Strains = (fields == FieldSet.Membrane ? Section.Curvature : Section.Strains) - FirstStrain;
        OfPolynomials = new Matrix(fields.Count * space.Size, Strains * size);
        Matrix Block(Field field, int strain) =>
            OfPolynomials.Block((field - fields.First) * space.Size, (strain - FirstStrain) * size, space.Size, space.Size);
        for (var field = fields.First; field <= fields.Last; field++)
        {
            for (int axis = 0; axis < 2; axis++)
            {
                var derivative = space.Derivative(axis).Block(0, 0, space.Size, space.Size);
                derivative.Transpose().CopyTo(Block(field, Kinematics.StrainOf(field, axis)));
            }

            if (field >= Field.ThetaX)
            {
                Matrix.Identity(space.Size).CopyTo(Block(field, Section.Shear + (field - Field.ThetaX)));
            }
        }
    }

    public FieldSet Fields { get; }

    public int Size { get; }

    public int FirstStrain { get; }

    /// <summary>How many of the eight strains the field set has.</summary>
    public int Strains { get; }

    /// <summary>The strains of the polynomial fields (fields × polynomials, strains × size).</summary>
    public Matrix OfPolynomials { get; }

    /// <summary>∫ e' C e over the polynomial strains.</summary>
    public Matrix Energy(Matrix table)
    {
        var energy = new Matrix(Strains * Size, Strains * Size);
        var basis = _space.Basis.AtRule.ColumnRange(0, Size);
        var masses = new Matrix?[Section.Columns];
        double[] weights = new double[basis.Rows];
        Matrix Mass(int column)
        {
            if (table.Rows == 1)
            {
                return Scaling.Columns(Matrix.Identity(Size), [.. Enumerable.Repeat(table[0, column] * _space.Area, Size)]);
            }

            Vectors.MultiplyEach(_space.Rule.Weights, table.Column(column), weights);
            return Products.Multiply(_space.BasisByPoint.RowRange(0, Size), Scaling.Rows(basis, weights));
        }

        for (int row = 0; row < Strains; row++)
        {
            for (int strain = 0; strain < Strains; strain++)
            {
                if (Section.Stiffness[FirstStrain + row, FirstStrain + strain] is >= 0 and var column)
                {
                    var mass = masses[column] ?? Mass(column);
                    masses[column] = mass;
                    mass.CopyTo(energy.Block(row * Size, strain * Size, Size, Size));
                }
            }
        }

        return energy;
    }

    /// <summary>a*(v, e) (unknowns, strains × size).</summary>
    /// <param name="values">P (unknowns, fields × polynomials).</param>
    /// <param name="polynomialWork"><see cref="OfPolynomials"/> times <see cref="Energy"/>.</param>
    /// <param name="edgeTable">C at the boundary's quadrature points.</param>
    public Matrix Work(Matrix values, Matrix polynomialWork, Matrix edgeTable)
    {
        var layout = _space.Layout;
        var boundary = _space.Boundary;
        var basis = _space.BasisOnBoundary.ColumnRange(0, _space.Size);
        var work = new Matrix(values.Rows, Strains * Size);
        var inner = polynomialWork.Clone();
        using var scratch = new RentedMatrix(boundary.Points.Length, Strains * Size);
        for (var field = Fields.First; field <= Fields.Last; field++)
        {
            FillTractions(field, edgeTable, scratch.Matrix);
            var ofNodes = work.RowRange(layout.At(field, 0) - layout.Offset(Fields.First), layout.Nodes);
            var ofPolynomials = inner.RowRange((field - Fields.First) * _space.Size, _space.Size);
            Products.Multiply(boundary.Trace, scratch.Matrix, ofNodes);
            Products.MultiplyTransposedLeft(basis, scratch.Matrix, ofPolynomials, -1, 1);
        }

        Products.Multiply(values, inner, work, 1, 1);
        return work;
    }

    /// <summary>The polynomial strains that do the same work as the virtual ones (unknowns, strains × size).</summary>
    public Matrix Project(Matrix values, Matrix areaTable, Matrix edgeTable)
    {
        var energy = Energy(areaTable);
        return Divide(Work(values, Products.Multiply(OfPolynomials, energy), edgeTable), energy);
    }

    /// <summary>The L2 projection of the strains, which is the one above for any constant C.</summary>
    public Matrix Project(Matrix values)
    {
        var unit = new Matrix(1, Section.Columns);
        for (int strain = 0; strain < Section.Strains; strain++)
        {
            unit[0, Section.Stiffness[strain, strain]] = 1 / _space.Area;
        }

        return Work(values, OfPolynomials, unit);
    }

    /// <summary>work × energy⁻¹. The energy is overwritten.</summary>
    public static Matrix Divide(Matrix work, Matrix energy)
    {
        if (!Cholesky.Eliminate(energy, energy.Rows))
        {
            throw new PlateException(
                "A cell's projector is singular within round-off: the plate is too thin for this formulation. "
                + "Use l2-stabilized.");
        }

        var quotient = work.Transpose();
        Cholesky.Forward(energy, quotient);
        Cholesky.Backward(energy, quotient);
        return quotient.Transpose();
    }

    /// <summary>The forces (C e) n ds on one field (boundary points, strains × size).</summary>
    private void FillTractions(Field field, Matrix table, Matrix tractions)
    {
        double[] factors = new double[tractions.Rows];
        for (int strain = 0; strain < Strains; strain++)
        {
            int alongX = Section.Stiffness[Kinematics.StrainOf(field, 0), FirstStrain + strain];
            int alongY = Section.Stiffness[Kinematics.StrainOf(field, 1), FirstStrain + strain];
            for (int point = 0; point < factors.Length; point++)
            {
                var normal = _space.Boundary.WeightedNormal(point);
                int row = table.Rows == 1 ? 0 : point;
                factors[point] = alongX < 0 ? 0 : table[row, alongX] * normal.X + table[row, alongY] * normal.Y;
            }

            Scaling.Rows(_space.BasisOnBoundary.ColumnRange(0, Size), factors, tractions.ColumnRange(strain * Size, Size));
        }
    }
}
