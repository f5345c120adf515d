namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A numbered element that sets may refer to: a cell, or else a line or a point.</summary>
internal sealed record RawElement(long[] Nodes, RawCell? Cell)
{
    /// <summary>Whether it is a shell or a membrane, whose sides are numbered otherwise than a plane element's.</summary>
    public bool IsShell { get; init; }

    public void AddTo(RawSet set)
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
