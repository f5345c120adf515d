using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>A parameter and its values.</summary>
/// <param name="Count">How many values it takes while the earlier parameters are held.</param>
/// <param name="Drivers">The slots of the swept parameters that its value depends on, its own among them if it is swept.</param>
/// <param name="ValueAt">The value with the given index, from the values of the earlier parameters.</param>
internal sealed record Parameter(Variable Variable, long Count, int[] Drivers, Func<long, Bindings, Cell> ValueAt)
{
    /// <summary>The count of a range with min and max. It is so large that a sample cannot tell the values apart.</summary>
    public const long Continuum = 1L << 53;

    /// <summary>Whether its index is the row of the study's sample or table, which all such parameters share.</summary>
    public bool IsJoint { get; init; }

    /// <summary>For a joint parameter whose values recur, gives the number of the value that a row has.</summary>
    public Func<long, long>? ChoiceAt { get; init; }

    /// <summary>Whether a point chooses its value. Otherwise it is fixed, or follows from the earlier parameters.</summary>
    public bool IsSwept => Drivers.Contains(Variable.Slot);

    public Column Column => new(Variable.Name, Variable.MayBeText ? ColumnKind.Text : ColumnKind.Number, ColumnRole.Parameter);
}
