using PlateSweep.Plates;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Results;

/// <summary>A formula that fills a column. <paramref name="Inputs"/> describes it and the parameters that it reads.</summary>
internal sealed record Output(string Name, Formula Formula, Setting Inputs)
{
    public Cell Evaluate(Bindings row)
    {
        try
        {
            return Formula.Evaluate(row) is { } value ? Cell.Of(value) : Cell.Empty;
        }
        catch (PlateException fault)
        {
            throw Formula.Fault($"has no value: {fault.Message}");
        }
    }
}
