using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Cells;

/// <summary>
/// The unknowns that a cell's geometric stiffness acts on: those of W, and after them, if something on the cell can trip as a
/// stiffener does, the nodal values of ThetaX and then of ThetaY.
/// </summary>
internal sealed class GeometricLayout
{
    private readonly int[] _rowsInBending;
    private readonly int[] _rowsInAll;

    public GeometricLayout(ElementLayout layout, bool hasRotations)
    {
        IEnumerable<int> Nodal(Field field) => hasRotations ? Enumerable.Range(layout.At(field, 0), layout.Nodes) : [];
        var deflections = Enumerable.Range(layout.Offset(Field.W), layout.Length(Field.W));
        Unknowns = [.. deflections, .. Nodal(Field.ThetaX), .. Nodal(Field.ThetaY)];
        _rowsInBending = FindRows(layout, FieldSet.Bending);
        _rowsInAll = FindRows(layout, FieldSet.All);
    }

    /// <summary>Their places among all the element's unknowns, ascending.</summary>
    public int[] Unknowns { get; }

    /// <summary>Their places in a set's order of elimination, counted from the first moment of W.</summary>
    public int[] Rows(FieldSet fields) => fields == FieldSet.All ? _rowsInAll : _rowsInBending;

    private int[] FindRows(ElementLayout layout, FieldSet fields)
    {
        int[] order = layout.EliminationOrder(fields);
        int skipped = layout.Moments(fields) - layout.Moments(Field.W);
        return Array.ConvertAll(Unknowns, unknown => Array.IndexOf(order, unknown - layout.Offset(fields.First)) - skipped);
    }
}
