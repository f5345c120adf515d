using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>
/// The matrix of ∫ e' C e, where e is a <see cref="Projection"/> of the unknowns and C varies over the cell. With E[i, f] the
/// map from field f to component i, block (f, g) is Σi E[i, f] T[i, g]', where T[i, g] = Σj E[j, g] ∫ Cji q q'.
/// An instance is a workspace for one thread.
/// </summary>
internal sealed class EnergyForm
{
    private readonly WeightedMasses _masses = new();

    /// <summary>Adds the form to the lower triangle of a matrix over the unknowns of the fields from first to last.</summary>
    /// <param name="table">C at the quadrature points.</param>
    /// <param name="columns">The table's column for each entry of C, or −1 where it is zero.</param>
    public void Add(
        CellSpace space, Projection projection, Matrix table, int[,] columns, (Field First, Field Last) fields, Matrix lower)
    {
        var layout = projection.Layout;
        _masses.Reset(space, projection.Size, table, columns);
        for (var field = fields.First; field <= fields.Last; field++)
        {
            using var scratch = new RentedMatrix(layout.Length(field), projection.Size);
            int corner = layout.Offset(field) - layout.Offset(fields.First);
            var blocks = lower.Block(corner, corner, lower.Rows - corner, layout.Length(field));
            for (int component = 0; component < projection.Components; component++)
            {
                Matrix? weighted = null;
                foreach (ref readonly var term in projection.Terms)
                {
                    if (term.Component != component || term.Field < field || term.Field > fields.Last)
                    {
                        continue;
                    }

                    weighted ??= Weigh(projection, field, component, scratch.Matrix);
                    int row = layout.Offset(term.Field) - layout.Offset(field);
                    var block = blocks.Block(row, 0, term.Map.Rows, weighted.Value.Rows);
                    AddBlock(term, weighted.Value.ColumnRange(0, term.Map.Columns), term.Field == field, block);
                }
            }
        }
    }

    private static void AddBlock(in Term term, Matrix weighted, bool isDiagonal, Matrix block)
    {
        if (weighted.Rows == 0)
        {
            return;
        }

        if (term.IsIdentity)
        {
            AddTransposed(weighted, block);
        }
        else if (isDiagonal && block.Rows >= block.Columns)
        {
            Products.MultiplyLower(term.Map, weighted, block, 1, 1);
        }
        else
        {
            Products.MultiplyTransposedRight(term.Map, weighted, block, 1, 1);
        }
    }

    private static void AddTransposed(Matrix source, Matrix target)
    {
        double[] entries = source.Data;
        for (int column = 0; column < target.Columns; column++)
        {
            int index = source.Offset + column;
            foreach (ref double entry in target.Column(column))
            {
                entry += entries[index];
                index += source.Stride;
            }
        }
    }

    /// <summary>T[component, field], without the trailing rows that are zero.</summary>
    private Matrix Weigh(Projection projection, Field field, int component, Matrix target)
    {
        int rows = 0;
        target.Clear();
        foreach (ref readonly var term in projection.Terms)
        {
            if (term.Field == field && _masses.AddProduct(term, component, target))
            {
                rows = Math.Max(rows, term.Map.Rows);
            }
        }

        return target.RowRange(0, rows);
    }
}
