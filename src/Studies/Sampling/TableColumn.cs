using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Sampling;

/// <summary>A column of a point table: all numbers or all texts.</summary>
internal sealed record TableColumn(string Name, Origin Heading, Cell[] Cells)
{
    /// <summary>Whether the entry defines this column's parameter, and so gives way to it.</summary>
    public bool Replaces(Entry entry, ICollection<string> warnings)
    {
        if (entry.Key != Name)
        {
            return false;
        }

        var cause = $"this parameter takes its values from the column at {Heading.Place}.";
        if (Overrides.Gave(entry))
        {
            throw entry.Value.Fault($"{cause} Edit the table, or remove the column.");
        }

        if (entry.Value is not ScalarNode)
        {
            warnings.Add(entry.KeyOrigin.Describe($"{cause} Remove the values here, or the column."));
        }

        return true;
    }

    public Parameter AsParameter(int slot)
    {
        var isText = Cells[0].Text is not null;
        var hint = $" Its column at {Heading.Place} holds no plain numbers.";
        var distinct = new Dictionary<Cell, int>();
        var choices = Array.ConvertAll(Cells, cell => distinct[cell] = distinct.GetValueOrDefault(cell, distinct.Count));
        return new Parameter(new(Name, slot, !isText, isText) { TextHint = hint }, Cells.Length, [], (row, _) => Cells[row])
        {
            IsJoint = true,
            ChoiceAt = row => choices[row],
        };
    }
}
