using PlateSweep.Plates;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Results;

/// <summary>A formula that fills a column. <paramref name="Inputs"/> describes it and the parameters that it reads.</summary>
internal sealed record Output(string Name, Formula Formula, Setting Inputs)
{
    /// <summary>An output that has no value is empty, and says why among the row's warnings.</summary>
    public Cell Evaluate(Bindings row, List<string> warnings)
    {
        try
        {
            return Formula.Evaluate(row) is { } value ? Cell.Of(value) : Cell.Empty;
        }
        catch (Exception fault) when (fault is StudyException or PlateException)
        {
            warnings.Add((fault is PlateException ? Formula.Fault($"has no value: {fault.Message}") : fault).Message);
            return Cell.Empty;
        }
    }
}
