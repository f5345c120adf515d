using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Sparse;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Assembly;

/// <summary>The stiffness that the parts leave on their shared nodes, for one field set. With one part it is empty.</summary>
internal sealed class InterfaceSystem(Partition partition, FieldSet fields)
{
    private readonly SparseCholesky _factor = new(partition.Plan, fields.Count);
    private readonly RowSelection[] _rows =
        Array.ConvertAll(partition.Cliques, nodes => RowSelection.OfNodes(nodes, fields.Count));

    public Partition Partition => partition;

    public int Rows { get; } = partition.InterfaceNodes * fields.Count;

    /// <summary>False if a part's matrix is missing, or the sum of them is not positive definite.</summary>
    public bool Factor(Matrix?[] matrices)
    {
        using var phase = PhaseClock.Enter(Phase.Factor);
        _factor.Clear();
        for (int part = 0; part < matrices.Length; part++)
        {
            if (matrices[part] is not { } matrix)
            {
                return false;
            }

            _factor.Add(part, matrix);
        }

        return _factor.Factor();
    }

    /// <summary>Sets vectors to L⁻¹ times the sum of the parts' forces.</summary>
    public void Forward(Matrix[] forces, Matrix target)
    {
        if (Rows == 0)
        {
            return;
        }

        target.Clear();
        for (int part = 0; part < forces.Length; part++)
        {
            _rows[part].AddTo(target, forces[part]);
        }

        _factor.Forward(target);
    }

    /// <summary>Each part's rows of L⁻ᵀ times some vectors.</summary>
    public Matrix[] Backward(Matrix source)
    {
        var values = source.Clone();
        if (Rows > 0)
        {
            _factor.Backward(values);
        }

        return Array.ConvertAll(_rows, rows =>
        {
            var selected = new Matrix(rows.Count, values.Columns);
            rows.Gather(values, selected);
            return selected;
        });
    }
}
