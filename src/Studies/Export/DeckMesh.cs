namespace PlateSweep.Studies.Export;

/// <summary>A deck's nodes and elements. It counts both from 1.</summary>
internal static class DeckMesh
{
    public static void Write(DeckText deck, ShellMesh shells, NodalSupports supports)
    {
        deck.Keyword("NODE, NSET=NALL");
        foreach (var (node, at) in shells.Nodes.Index())
        {
            deck.Data(node + 1, at.X, at.Y, 0);
        }

        foreach (var kind in shells.Elements.Index().GroupBy(element => element.Item.Length))
        {
            deck.Keyword($"ELEMENT, TYPE={(kind.Key == 8 ? "S8R" : "S6")}, ELSET=EALL");
            foreach (var (element, nodes) in kind)
            {
                deck.Data([element + 1, .. nodes.Select(node => node + 1)]);
            }
        }

        foreach (var (node, axis) in supports.Axes)
        {
            deck.Keyword($"NSET, NSET=N{node + 1}");
            deck.Data(node + 1);
            deck.Keyword($"TRANSFORM, NSET=N{node + 1}");
            deck.Data(axis.X, axis.Y, 0, -axis.Y, axis.X, 0);
        }
    }
}
