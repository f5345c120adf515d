using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>A parameter and its values.</summary>
/// <param name="Count">How many values it takes while the earlier parameters are held.</param>
/// <param name="Drivers">The slots of the swept parameters that its value depends on, its own among them if it is swept.</param>
/// <param name="ValueAt">The value with the given index, from the values of the earlier parameters.</param>
internal sealed record Parameter(Variable Variable, long Count, int[] Drivers, Func<long, Bindings, Cell> ValueAt)
{
    public Column Column => new(Variable.Name, Variable.MayBeText ? ColumnKind.Text : ColumnKind.Number, ColumnRole.Parameter);
}
