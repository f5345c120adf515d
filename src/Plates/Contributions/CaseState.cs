using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Contributions;

/// <summary>One cell under one load case. The memory stays from one case of that number to the next.</summary>
internal sealed class CaseState(Element element)
{
    public LoadCombination LoadCase { get; private set; } = LoadCombination.All;

    /// <summary>The forces on all the element's unknowns, thermal ones included.</summary>
    public Matrix Load { get; } = new(element.Layout.Total, 1);

    public Matrix Solution { get; } = new(element.Layout.Total, 1);

    /// <summary>The rise in temperature at the quadrature points.</summary>
    public double[] Temperatures { get; } = new double[element.Cell.Samples.Length];

    public bool IsHeated => Temperatures.AsSpan().ContainsAnyExcept(0);

    /// <summary>The whole matrix over the cell's <see cref="GeometricLayout"/>. It is empty until it is built.</summary>
    public Matrix GeometricStiffness { get; set; }

    /// <summary>The forces from which the plate's own geometric stiffness was built.</summary>
    public CellForces Forces { get; set; }

    /// <summary>Starts a load case, with no loads and no solution yet.</summary>
    public void Reset(LoadCombination loadCase)
    {
        LoadCase = loadCase;
        Load.Clear();
        Solution.Clear();
        Array.Clear(Temperatures);
    }
}
