using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>An element with its loads and solutions. The memory stays from one model to the next.</summary>
internal sealed class CellState(Element element)
{
    private readonly CaseState?[] _cases = new CaseState[LoadCases.Slots];

    public Element Element => element;

    public CaseState this[LoadCase loadCase] => _cases[(int)loadCase] ??= new CaseState(element);

    /// <summary>Adds each load case's geometric stiffness, by its weight, to the stiffness of a set that has W.</summary>
    public void AddPrestress(FieldSet fields, double[] weights, Matrix stiffness)
    {
        int offset = element.Layout.Offset(Field.W, fields), length = element.Layout.Length(Field.W);
        for (int slot = 0; slot < weights.Length; slot++)
        {
            if (weights[slot] != 0)
            {
                Scaling.Add(weights[slot], this[(LoadCase)slot].GeometricStiffness, stiffness.Block(
                    offset, offset, length, length));
            }
        }
    }
}

/// <summary>One element under one load case.</summary>
internal sealed class CaseState(Element element)
{
    private Matrix? _geometricStiffness;

    /// <summary>The forces on all the element's unknowns, thermal ones included.</summary>
    public Matrix Load { get; } = new(element.Layout.Total, 1);

    public Matrix Solution { get; } = new(element.Layout.Total, 1);

    /// <summary>The rise in temperature at the quadrature points.</summary>
    public double[] Temperatures { get; } = new double[element.Cell.Samples.Length];

    /// <summary>The whole matrix over the unknowns of W.</summary>
    public Matrix GeometricStiffness =>
        _geometricStiffness ??= new Matrix(element.Layout.Length(Field.W), element.Layout.Length(Field.W));
}
