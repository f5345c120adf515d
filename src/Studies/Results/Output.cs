using PlateSweep.Plates;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Results;

/// <summary>A formula that fills a column. <paramref name="Inputs"/> describes it and the parameters that it reads.</summary>
internal sealed record Output(string Name, Formula Formula, Setting Inputs)
{
    /// <summary>An output that has no value is empty, and says why among the row's warnings.</summary>
    /// <param name="row">The cells and fields of a point that was solved.</param>
    public Cell Evaluate(Bindings row, IReadOnlyList<Column> columns, List<string> warnings)
    {
        try
        {
            var cells = Unbounded.Replaced(row.Cells, columns, Formula.Slots, isSolved: true, double.PositiveInfinity);
            if (cells != row.Cells)
            {
                return Limit(row with { Cells = cells });
            }

            return Formula.Evaluate(row) is { } value ? Cell.Of(value) : Cell.Empty;
        }
        catch (Exception fault) when (fault is StudyException or PlateException)
        {
            var located = fault is PlateException ? Formula.Fault($"has no value: {fault.Message}") : fault;
            warnings.Add(located.Message);
            return Cell.Empty;
        }
    }

    /// <summary>The value where some of the cells that it reads are infinite.</summary>
    private Cell Limit(Bindings row)
    {
        try
        {
            return Formula.Unchecked(row) switch
            {
                double.NaN => Cell.Empty,
                var value when double.IsInfinity(value) => Cell.Beyond(value),
                var value => Cell.Of(value),
            };
        }
        catch (StudyException)
        {
            // As for buckling_2 / buckling_1 where the plate does not buckle, which is no fault of the formula.
            return Cell.Empty;
        }
    }
}
