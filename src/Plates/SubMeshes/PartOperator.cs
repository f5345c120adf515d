using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// One part's share of the operator L⁻¹ B L⁻ᵀ, where K = L L'. Its rows of a vector are those of its own nodes, then each
/// cell's moments. A geometric stiffness touches W alone, whose moments are eliminated last, so the other moments are left out.
/// </summary>
/// <param name="softening">The load case whose geometric stiffness is −B, or null if B is the mass.</param>
internal sealed class PartOperator(
    PartSystem system, CellState[] states, FieldSet fields, LoadCase? softening, Inertia inertia, VectorStore vectors)
{
    public int Length { get; } = system.OwnRows + states.Sum(state =>
        softening is null ? state.Element.Layout.Moments(fields) : state.Element.Layout.Moments(Field.W));

    public double[] Apply(int source, int target, int count, double[] sharedValues)
    {
        // Asking for the higher vectors first keeps the store from moving under the other view.
        vectors.Vectors(Math.Max(source, target), count);
        Matrix sources = vectors.Vectors(source, count), targets = vectors.Vectors(target, count);
        using var nodalScratch = new RentedMatrix(system.NodalRows, 2 * count);
        Matrix motions = nodalScratch.Matrix.ColumnRange(0, count), forces = nodalScratch.Matrix.ColumnRange(count, count);
        sources.RowRange(0, system.OwnRows).CopyTo(motions.RowRange(0, system.OwnRows));
        system.Backward(motions, sharedValues);
        forces.Clear();
        for (int cell = 0, row = system.OwnRows; cell < states.Length; cell++)
        {
            var (panel, nodal) = (ActivePanel(cell), system.Cells[cell].Nodal);
            using var scratch = new RentedMatrix(panel.Rows, count);
            var local = scratch.Matrix;
            sources.RowRange(row, panel.Columns).CopyTo(local.RowRange(0, panel.Columns));
            nodal.Gather(motions, local.RowRange(panel.Columns, nodal.Count));
            Cholesky.Backward(panel, local);
            Multiply(cell, local);
            Push(cell, local, targets.RowRange(row, panel.Columns), forces);
            row += panel.Columns;
        }

        return Finish(forces, targets);
    }

    /// <summary>Sets vectors to L⁻¹ B r. Returns the forces on the shared nodes, followed by the products r' B r.</summary>
    public double[] ApplyToMotions(RigidMotions rigid, Matrix motions, int target)
    {
        int count = motions.Columns;
        Matrix targets = vectors.Vectors(target, count), forces = new(system.NodalRows, count), products = new(count, count);
        for (int cell = 0, row = system.OwnRows; cell < states.Length; cell++)
        {
            var (condensed, panel, element) = (system.Cells[cell], ActivePanel(cell), states[cell].Element);
            var ordered = new Matrix(condensed.Panel.Rows, count);
            condensed.Order.Gather(
                rigid.Unknowns(motions, element.Cell).RowRange(element.Layout.Offset(fields.First), ordered.Rows), ordered);
            Matrix unknowns = ordered.RowRange(ordered.Rows - panel.Rows, panel.Rows), local = unknowns.Clone();
            Multiply(cell, local);
            Products.MultiplyTransposedLeft(unknowns, local, products, 1, 1);
            Push(cell, local, targets.RowRange(row, panel.Columns), forces);
            row += panel.Columns;
        }

        return [.. Finish(forces, targets), .. products.Data];
    }

    /// <summary>L⁻ᵀ v, as all the unknowns of each cell.</summary>
    public Matrix[] Mode(int vector, double[] sharedValues)
    {
        Matrix source = vectors.Vectors(vector, 1), motions = new(system.NodalRows, 1);
        source.RowRange(0, system.OwnRows).CopyTo(motions.RowRange(0, system.OwnRows));
        system.Backward(motions, sharedValues);
        var modes = new Matrix[states.Length];
        for (int cell = 0, row = system.OwnRows; cell < states.Length; cell++)
        {
            var (condensed, active, layout) = (system.Cells[cell], ActivePanel(cell).Columns, states[cell].Element.Layout);
            var local = new Matrix(condensed.Panel.Rows, 1);
            source.RowRange(row, active).CopyTo(local.RowRange(condensed.Panel.Columns - active, active));
            condensed.Nodal.Gather(motions, local.RowRange(condensed.Panel.Columns, condensed.Nodal.Count));
            Cholesky.Backward(condensed.Panel, local);
            modes[cell] = new Matrix(layout.Total, 1);
            condensed.Order.AddTo(modes[cell].RowRange(layout.Offset(fields.First), local.Rows), local);
            row += active;
        }

        return modes;
    }

    private Matrix ActivePanel(int cell)
    {
        var panel = system.Cells[cell].Panel;
        int skipped = softening is null ? 0 : panel.Columns - states[cell].Element.Layout.Moments(Field.W);
        return panel.Block(skipped, skipped, panel.Rows - skipped, panel.Columns - skipped);
    }

    /// <summary>Replaces motions of the active panel's rows by B times them.</summary>
    private void Multiply(int cell, Matrix local)
    {
        if (softening is { } loadCase)
        {
            Soften(states[cell][loadCase].GeometricStiffness, states[cell].Element.Layout.Moments(Field.W), local);
            return;
        }

        using var scratch = new RentedMatrix(local.Rows, 2 * local.Columns);
        Matrix motions = scratch.Matrix.ColumnRange(0, local.Columns);
        Matrix forces = scratch.Matrix.ColumnRange(local.Columns, local.Columns);
        motions.Clear();
        system.Cells[cell].Order.AddTo(motions, local);
        states[cell].Element.ApplyMass(fields, inertia, motions, forces);
        system.Cells[cell].Order.Gather(forces, local);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Soften(Matrix geometric, int moments, Matrix local)
    {
        int count = local.Columns, block = fields.Count, firstNodal = moments + (Field.W - fields.First);
        using var scratch = new RentedMatrix(geometric.Rows, 2 * count);
        Matrix deflections = scratch.Matrix.ColumnRange(0, count), forces = scratch.Matrix.ColumnRange(count, count);
        for (int column = 0; column < count; column++)
        {
            Span<double> source = local.Column(column), target = deflections.Column(column);
            source[..moments].CopyTo(target);
            for (int index = moments, row = firstNodal; index < target.Length; index++, row += block)
            {
                target[index] = source[row];
            }
        }

        Products.Multiply(geometric, deflections, forces, -1);
        for (int column = 0; column < count; column++)
        {
            Span<double> source = forces.Column(column), target = local.Column(column);
            source[..moments].CopyTo(target);
            target[moments..].Clear();
            for (int index = moments, row = firstNodal; index < source.Length; index++, row += block)
            {
                target[row] = source[index];
            }
        }
    }

    private void Push(int cell, Matrix local, Matrix momentRows, Matrix nodalForces)
    {
        var nodal = system.Cells[cell].Nodal;
        Cholesky.Forward(ActivePanel(cell), local);
        local.RowRange(0, momentRows.Rows).CopyTo(momentRows);
        nodal.AddTo(nodalForces, local.RowRange(momentRows.Rows, nodal.Count));
    }

    private double[] Finish(Matrix nodalForces, Matrix targets)
    {
        double[] shared = system.Forward(nodalForces);
        nodalForces.RowRange(0, system.OwnRows).CopyTo(targets.RowRange(0, system.OwnRows));
        return shared;
    }
}
