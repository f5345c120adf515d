namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A numbered element that sets may refer to: a cell, or else a line or a point.</summary>
internal sealed record ListedElement(long[] Nodes, ListedCell? Cell)
{
    public void AddTo(ListedSet set)
    {
        if (Cell is not null)
        {
            set.Cells.Add(Cell);
        }
        else if (Nodes.Length > 1)
        {
            set.Lines.Add(Nodes);
        }
        else
        {
            set.Nodes.UnionWith(Nodes);
        }
    }
}
