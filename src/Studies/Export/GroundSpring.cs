using PlateSweep.Geometry;

namespace PlateSweep.Studies.Export;

/// <summary>
/// A spring along x to the ground, to whose free end equations tie the shell's freedoms. CalculiX 2.20 takes no spring elements
/// beside composite shells, so it is a small tetrahedron whose base is held: k = E L / 6.
/// </summary>
/// <param name="index">Counts a deck's springs from 0.</param>
internal sealed class GroundSpring(ShellMesh shells, int index)
{
    public const int Freedom = 1;

    /// <summary>The free end, as the deck counts. The three nodes of the base follow it.</summary>
    public int Node => shells.Nodes.Count + 4 * index + 1;

    public double Length => shells.Mesh.Bounds.Diagonal / 100;

    /// <param name="mass">CalculiX needs one for vibration.</param>
    public void Write(DeckText deck, double stiffness, double? mass = null)
    {
        var name = $"SPRING{index + 1}";
        var corner = shells.Mesh.Bounds.Max + Length * new Point(1, -2 * index);
        deck.Keyword("NODE, NSET=NALL");
        deck.Data(Node, corner.X + Length, corner.Y, 0);
        deck.Data(Node + 1, corner.X, corner.Y, 0);
        deck.Data(Node + 2, corner.X, corner.Y + Length, 0);
        deck.Data(Node + 3, corner.X, corner.Y, Length);
        deck.Keyword($"ELEMENT, TYPE=C3D4, ELSET={name}");
        deck.Data(shells.Elements.Length + index + 1, Node + 1, Node, Node + 2, Node + 3);
        deck.Keyword($"MATERIAL, NAME={name}");
        deck.Keyword("ELASTIC");
        deck.Data(6 * stiffness / Length, 0);
        if (mass is { } given)
        {
            deck.Keyword("DENSITY");
            deck.Data(6 * given / Math.Pow(Length, 3));
        }

        deck.Keyword($"SOLID SECTION, ELSET={name}, MATERIAL={name}");
        deck.Keyword("BOUNDARY");
        deck.Data(Node, 2, 3);
        for (var node = Node + 1; node <= Node + 3; node++)
        {
            deck.Data(node, 1, 3);
        }
    }
}
