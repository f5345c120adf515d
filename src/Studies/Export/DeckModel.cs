using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Studies.Export;

/// <summary>The part of a deck before its steps. A deck counts nodes and elements from 1.</summary>
internal static class DeckModel
{
    public static void WriteMesh(DeckText deck, ShellMesh shells, NodalSupports supports)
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

    /// <summary>With steered plies every element has a section of its own, with the angles at its middle.</summary>
    public static void WriteLaminate(DeckText deck, ShellMesh shells, Laminate laminate)
    {
        var materials = laminate.Plies.Select(ply => ply.Material).Distinct().ToList();
        foreach (var (index, material) in materials.Index())
        {
            deck.Keyword($"MATERIAL, NAME=M{index + 1}");
            WriteMaterial(deck, material, laminate.ShearFactor);
        }

        var orientations = new Dictionary<double, string>();
        var sections = shells.Elements.Index().GroupBy(
            element => string.Join(' ', laminate.Plies.Select(ply => Orientation(ply.Angle.At(Middle(element.Item))))),
            element => element.Index + 1).ToList();
        foreach (var (index, section) in sections.Index())
        {
            deck.Keyword($"ELSET, ELSET=S{index + 1}");
            foreach (var line in section.Chunk(10))
            {
                deck.Data([.. line]);
            }

            deck.Keyword($"SHELL SECTION, ELSET=S{index + 1}, COMPOSITE");
            foreach (var (ply, orientation) in laminate.Plies.Zip(section.Key.Split(' ')))
            {
                deck.Data(ply.Thickness, "", $"M{materials.IndexOf(ply.Material) + 1}", orientation);
            }
        }

        Point Middle(int[] nodes) =>
            nodes[(nodes.Length / 2)..].Aggregate(default(Point), (sum, node) => sum + shells.Nodes[node]) / (nodes.Length / 2);

        string Orientation(double degrees)
        {
            var key = Math.Round(degrees, 6) + 0.0;
            if (orientations.TryAdd(key, $"O{orientations.Count + 1}"))
            {
                var fibre = Point.Direction(key);
                deck.Keyword($"ORIENTATION, NAME={orientations[key]}");
                deck.Data(fibre.X, fibre.Y, 0, -fibre.Y, fibre.X, 0);
            }

            return orientations[key];
        }
    }

    private static void WriteMaterial(DeckText deck, Material material, double shearFactor)
    {
        deck.Comment("As in plate theory, nu13 = nu23 = alpha3 = 0, and G13 and G23 include the shear factor.");
        deck.Keyword("ELASTIC, TYPE=ENGINEERING CONSTANTS");
        deck.Data(material.E1, material.E2, material.E2, material.Nu12, 0, 0, material.G12, shearFactor * material.G13);
        deck.Data(shearFactor * material.G23, 0);
        deck.Keyword("EXPANSION, TYPE=ORTHO");
        deck.Data(material.Alpha1, material.Alpha2, 0);
        if (material.Density is { } density)
        {
            deck.Keyword("DENSITY");
            deck.Data(density);
        }
    }
}
