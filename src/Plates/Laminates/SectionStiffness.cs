using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Laminates;

/// <summary>A laminate's stiffness at a point: N = A ε + B κ, M = B ε + D κ, and (Qx, Qy) = S (γxz, γyz).</summary>
public sealed class SectionStiffness
{
    private readonly Matrix _table;

    internal SectionStiffness(Matrix table) => _table = table;

    /// <summary>Rows and columns are xx, yy and xy, as are those of B and D.</summary>
    public IReadOnlyList<IReadOnlyList<double>> A => Block(Section.Membrane, Section.Membrane, 3);

    public IReadOnlyList<IReadOnlyList<double>> B => Block(Section.Membrane, Section.Curvature, 3);

    public IReadOnlyList<IReadOnlyList<double>> D => Block(Section.Curvature, Section.Curvature, 3);

    /// <summary>With the shear factor, or from equilibrium.</summary>
    public IReadOnlyList<IReadOnlyList<double>> S => Block(Section.Shear, Section.Shear, 2);

    private double[][] Block(int firstRow, int firstColumn, int size)
    {
        double[] Row(int row) =>
            [.. Enumerable.Range(firstColumn, size).Select(column => _table[0, Section.Stiffness[row, column]])];

        return [.. Enumerable.Range(firstRow, size).Select(Row)];
    }
}
