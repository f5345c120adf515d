using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Assembly;

/// <summary>The operator applied to rigid motions R.</summary>
/// <param name="InterfaceForces">What B R puts on the shared nodes.</param>
/// <param name="Products">The part's share of R' B R.</param>
internal sealed record MotionForces(Matrix InterfaceForces, Matrix Products);

/// <summary>
/// One part's share of the operator L⁻¹ B L⁻ᵀ, where K = L L'. Its rows of a vector are those of its own nodes, then each
/// cell's moments. Of these a geometric stiffness touches only W's, which are eliminated last, so the others are left out.
/// </summary>
/// <param name="softening">The number of the load case whose geometric stiffness is −B, or null if B is the mass.</param>
internal sealed class PartOperator(PartSystem system, CellState[] cells, FieldSet fields, int? softening, VectorStore vectors)
{
    public int Length { get; } = system.OwnRows + cells.Sum(cell => ActiveMoments(cell, fields, softening));

    /// <summary>Sets vectors to L⁻¹ B L⁻ᵀ times others, and returns the forces on the shared nodes.</summary>
    /// <param name="sharedValues">L⁻ᵀ times the sources, on the shared nodes.</param>
    public Matrix Apply(int source, int target, int count, Matrix sharedValues)
    {
        // Asking for the higher vectors first keeps the store from moving under the other view.
        vectors.Vectors(Math.Max(source, target), count);
        var sources = vectors.Vectors(source, count);
        var targets = vectors.Vectors(target, count);

        using var nodalScratch = new RentedMatrix(system.NodalRows, 2 * count);
        var motions = nodalScratch.Matrix.ColumnRange(0, count);
        var forces = nodalScratch.Matrix.ColumnRange(count, count);
        sources.RowRange(0, system.OwnRows).CopyTo(motions.RowRange(0, system.OwnRows));
        system.Backward(motions, sharedValues);
        forces.Clear();
        int row = system.OwnRows;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var panel = ActivePanel(cell);
            var nodal = system.Cells[cell].Nodal;
            using var scratch = new RentedMatrix(panel.Rows, count);
            var local = scratch.Matrix;
            sources.RowRange(row, panel.Columns).CopyTo(local.RowRange(0, panel.Columns));
            nodal.Gather(motions, local.RowRange(panel.Columns, nodal.Count));
            Cholesky.Backward(panel, local);
            MultiplyByB(cell, local);
            ForwardInCell(panel, nodal, local, targets.RowRange(row, panel.Columns), forces);
            row += panel.Columns;
        }

        return ForwardOnNodes(forces, targets);
    }

    /// <summary>Sets vectors to L⁻¹ B R.</summary>
    public MotionForces ApplyToMotions(RigidMotions rigid, Matrix motions, int target)
    {
        int count = motions.Columns;
        var targets = vectors.Vectors(target, count);
        var forces = new Matrix(system.NodalRows, count);
        var products = new Matrix(count, count);
        int row = system.OwnRows;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var condensed = system.Cells[cell];
            var element = cells[cell].Element;
            var ofSet = rigid.Unknowns(motions, element.Cell).RowRange(element.Layout.Offset(fields.First), condensed.Size);
            var ordered = new Matrix(condensed.Size, count);
            condensed.Order.Gather(ofSet, ordered);

            var panel = ActivePanel(cell);
            var active = ordered.RowRange(ordered.Rows - panel.Rows, panel.Rows);
            var local = active.Clone();
            MultiplyByB(cell, local);
            Products.MultiplyTransposedLeft(active, local, products, 1, 1);
            ForwardInCell(panel, condensed.Nodal, local, targets.RowRange(row, panel.Columns), forces);
            row += panel.Columns;
        }

        return new MotionForces(ForwardOnNodes(forces, targets), products);
    }

    /// <summary>L⁻ᵀ v, as all the unknowns of each cell.</summary>
    public Matrix[] Mode(int vector, Matrix sharedValues)
    {
        var source = vectors.Vectors(vector, 1);
        var motions = new Matrix(system.NodalRows, 1);
        source.RowRange(0, system.OwnRows).CopyTo(motions.RowRange(0, system.OwnRows));
        system.Backward(motions, sharedValues);
        var modes = new Matrix[cells.Length];
        int row = system.OwnRows;
        for (int cell = 0; cell < cells.Length; cell++)
        {
            var condensed = system.Cells[cell];
            int moments = condensed.Panel.Columns;
            int active = ActiveMoments(cells[cell], fields, softening);
            var local = new Matrix(condensed.Size, 1);
            source.RowRange(row, active).CopyTo(local.RowRange(moments - active, active));
            condensed.Nodal.Gather(motions, local.RowRange(moments, condensed.Nodal.Count));
            Cholesky.Backward(condensed.Panel, local);

            var layout = cells[cell].Element.Layout;
            modes[cell] = new Matrix(layout.Total, 1);
            condensed.Order.AddTo(modes[cell].RowRange(layout.Offset(fields.First), local.Rows), local);
            row += active;
        }

        return modes;
    }

    /// <summary>The number of a cell's moments that B touches.</summary>
    private static int ActiveMoments(CellState cell, FieldSet fields, int? softening) =>
        softening is null ? cell.Element.Layout.Moments(fields) : cell.Element.Layout.Moments(Field.W);

    /// <summary>Applies a cell's columns of L⁻¹ to its forces, and passes what is left of them on to its nodes.</summary>
    private static void ForwardInCell(Matrix panel, RowSelection nodal, Matrix local, Matrix momentRows, Matrix nodalForces)
    {
        Cholesky.Forward(panel, local);
        local.RowRange(0, momentRows.Rows).CopyTo(momentRows);
        nodal.AddTo(nodalForces, local.RowRange(momentRows.Rows, nodal.Count));
    }

    /// <summary>Applies the nodes' columns of L⁻¹, and returns what is left on the shared nodes.</summary>
    private Matrix ForwardOnNodes(Matrix nodalForces, Matrix targets)
    {
        var shared = system.Forward(nodalForces);
        nodalForces.RowRange(0, system.OwnRows).CopyTo(targets.RowRange(0, system.OwnRows));
        return shared;
    }

    /// <summary>The cell's columns of L, from the first moment that B touches.</summary>
    private Matrix ActivePanel(int cell)
    {
        var panel = system.Cells[cell].Panel;
        int skipped = panel.Columns - ActiveMoments(cells[cell], fields, softening);
        return panel.Block(skipped, skipped, panel.Rows - skipped, panel.Columns - skipped);
    }

    /// <summary>Replaces motions of the active panel's rows by B times them.</summary>
    private void MultiplyByB(int cell, Matrix local)
    {
        if (softening is { } number)
        {
            MultiplyBySoftening(cells[cell], number, local);
        }
        else
        {
            MultiplyByMass(cells[cell], system.Cells[cell].Order, local);
        }
    }

    private void MultiplyByMass(CellState cell, RowSelection order, Matrix local)
    {
        using var scratch = new RentedMatrix(local.Rows, 2 * local.Columns);
        var motions = scratch.Matrix.ColumnRange(0, local.Columns);
        var forces = scratch.Matrix.ColumnRange(local.Columns, local.Columns);
        motions.Clear();
        order.AddTo(motions, local);
        cell.InertiaForces(fields, motions, forces);
        order.Gather(forces, local);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MultiplyBySoftening(CellState cell, int number, Matrix local)
    {
        var rows = new RowSelection(cell.Geometric.Rows(fields));
        using var scratch = new RentedMatrix(rows.Count, 2 * local.Columns);
        var motions = scratch.Matrix.ColumnRange(0, local.Columns);
        var forces = scratch.Matrix.ColumnRange(local.Columns, local.Columns);
        rows.Gather(local, motions);
        Products.Multiply(cell.Case(number).GeometricStiffness, motions, forces, -1);
        local.Clear();
        rows.AddTo(local, forces);
    }
}
