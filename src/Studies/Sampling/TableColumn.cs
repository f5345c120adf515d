using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Sampling;

/// <summary>A column of a point table: all numbers or all texts.</summary>
/// <param name="Origin">Where its header stands.</param>
internal sealed record TableColumn(string Name, Origin Origin, Cell[] Cells)
{
    /// <summary>Objects if values that the study or --set gives the parameter would be lost to this column.</summary>
    public void CheckReplaced(Entry entry, ICollection<string> warnings)
    {
        var cause = $"this parameter takes its values from the column at {Origin.Place}.";
        if (Overrides.IsOverridden(entry))
        {
            throw entry.Value.Fault($"{cause} Edit the table, or remove the column.");
        }

        if (entry.Value is not ScalarNode)
        {
            warnings.Add(entry.KeyOrigin.Describe($"{cause} Remove the values here, or the column."));
        }
    }

    public Parameter AsParameter(int slot)
    {
        var isText = Cells[0].Text is not null;
        var variable = new Variable(Name, slot, MayBeNumber: !isText, MayBeText: isText)
        {
            TextHint = $" Its column at {Origin.Place} holds no plain numbers.",
        };
        var numbers = new Dictionary<Cell, int>();
        foreach (var cell in Cells)
        {
            numbers.TryAdd(cell, numbers.Count);
        }

        var choices = Array.ConvertAll(Cells, cell => numbers[cell]);
        return new Parameter(variable, Cells.Length, [], (row, _) => Cells[row])
        {
            IsJoint = true,
            ChoiceAt = row => choices[row],
        };
    }
}
