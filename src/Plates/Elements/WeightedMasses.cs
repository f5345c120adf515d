using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Elements;

/// <summary>
/// The matrices ∫ Cij q q' of a symmetric tensor C that is tabulated at a cell's quadrature points. They are all that an area
/// integral knows of the layup. Each is made when first needed, and none where Cij is constant.
/// </summary>
internal sealed class WeightedMasses
{
    /// <summary>Variation below this share of sqrt(Cii Cjj) is the round-off of a sum over plies.</summary>
    private const double RoundOff = 1e-13;

    private readonly double?[] _constants = new double?[Section.Columns];
    private readonly bool[] _isKnown = new bool[Section.Columns];
    private double[] _storage = [];
    private Matrix _table;
    private Matrix _basis;
    private Matrix _basisByPoint;
    private double[] _weights = [];
    private int[,] _columns = Section.Stiffness;
    private double _area;

    /// <param name="columns">The table's column for each entry of C, or −1 where it is zero.</param>
    public void Reset(CellSpace space, int size, Matrix table, int[,] columns)
    {
        _basis = space.Basis.AtRule.ColumnRange(0, size);
        _basisByPoint = space.BasisByPoint.RowRange(0, size);
        _weights = space.Rule.Weights;
        _area = space.Area;
        _table = table.RowRange(0, _basis.Rows);
        _columns = columns;
        Array.Clear(_isKnown);
        if (_storage.Length < size * size * Section.Columns)
        {
            _storage = new double[size * size * Section.Columns];
        }
    }

    /// <summary>
    /// Adds the term's map times the matrix of C[its component, component] to a target. False if that matrix is zero.
    /// </summary>
    public bool AddProduct(in Term term, int component, Matrix target)
    {
        int column = _columns[term.Component, component];
        if (column < 0)
        {
            return false;
        }

        if (!_isKnown[column])
        {
            Integrate(column, Math.Sqrt(Math.Abs(Diagonal(term.Component) * Diagonal(component))));
        }

        switch (_constants[column])
        {
            case 0:
                return false;
            case { } constant:
                Scaling.Add(constant * _area, term.Map, target);
                break;
            case null when term.IsIdentity:
                Scaling.Add(1, Mass(column).RowRange(0, term.Map.Rows), target);
                break;
            default:
                Products.Multiply(term.Map, Mass(column).RowRange(0, term.Map.Columns), target.RowRange(0, term.Map.Rows), 1, 1);
                break;
        }

        return true;
    }

    private double Diagonal(int component) => _table[0, _columns[component, component]];

    private Matrix Mass(int column) =>
        new(_storage, column * _basis.Columns * _basis.Columns, _basis.Columns, _basis.Columns, _basis.Columns);

    private void Integrate(int column, double scale)
    {
        var values = _table.Column(column);
        _isKnown[column] = true;
        _constants[column] = Constant(values, RoundOff * scale);
        if (_constants[column] is null)
        {
            using var scratch = new RentedMatrix(_basis.Rows, _basis.Columns + 1);
            var weights = scratch.Matrix.Column(_basis.Columns);
            var weighted = scratch.Matrix.ColumnRange(0, _basis.Columns);
            Vectors.MultiplyEach(values, _weights, weights);
            Scaling.Rows(_basis, weights, weighted);
            Products.Multiply(_basisByPoint, weighted, Mass(column));
        }
    }

    private static double? Constant(ReadOnlySpan<double> values, double tolerance)
    {
        foreach (double value in values)
        {
            if (!(Math.Abs(value - values[0]) <= tolerance))
            {
                return null;
            }
        }

        return Math.Abs(values[0]) <= tolerance ? 0 : values[0];
    }
}
