using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Parameters;

/// <summary>One design of a study, whether it comes from the study's list or from values that were chosen elsewhere.</summary>
/// <param name="Number">Names the point's row. Nothing is looked up by it.</param>
/// <param name="Values">The number and then every parameter, as a row begins. An undefined value is empty.</param>
/// <param name="Fault">Why the first undefined value is so. Null if all are defined.</param>
internal sealed record DesignPoint(long Number, Bindings Values, StudyException? Fault)
{
    /// <exception cref="StudyException">A parameter has no value at this point.</exception>
    public void RequireDefined()
    {
        if (Fault is not null)
        {
            throw Fault;
        }
    }
}
