using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>An element with its loads and solutions. The memory stays from one model to the next.</summary>
internal sealed class CellState(Element element)
{
    private readonly CaseState?[] _cases = new CaseState[LoadCases.Slots];

    public Element Element => element;

    public CaseState this[LoadCase loadCase] => _cases[(int)loadCase] ??= new CaseState(element);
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
    public Matrix GeometricStiffness => _geometricStiffness ??= new Matrix(element.Layout.Length(Field.W), element.Layout.Length(Field.W));
}
