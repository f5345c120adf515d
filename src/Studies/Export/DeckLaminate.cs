using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Export;

/// <summary>A deck's materials, orientations and sections. Each is written where it is first needed.</summary>
internal sealed class DeckLaminate
{
    private readonly Dictionary<(Material Material, Matrix2 Shear), string> _materials = [];
    private readonly Dictionary<double, string> _orientations = [];
    private readonly DeckText _deck;

    private DeckLaminate(DeckText deck) => _deck = deck;

    /// <summary>An element has the laminate and the angles at its middle, so with steered plies each has a section.</summary>
    public static void Write(DeckText deck, ShellMesh shells, PlateModel model)
    {
        deck.Comment("As in plate theory, nu13 = nu23 = alpha3 = 0, and the transverse shear moduli are the corrected ones.");
        var writer = new DeckLaminate(deck);
        var elementNumbers = new OrderedDictionary<ShellSection, List<int>>();
        for (var element = 0; element < shells.Elements.Length; element++)
        {
            var middle = shells.MiddleOf(element);
            var section = writer.SectionAt(middle, model.LaminateAt(middle));
            elementNumbers.TryAdd(section, []);
            elementNumbers[section].Add(element + 1);
        }

        foreach (var (index, (section, numbers)) in elementNumbers.Index())
        {
            writer.WriteSection($"S{index + 1}", section, numbers);
        }
    }

    private void WriteSection(string name, ShellSection section, List<int> elementNumbers)
    {
        _deck.Keyword($"ELSET, ELSET={name}");
        foreach (var line in elementNumbers.Chunk(10))
        {
            _deck.Data([.. line]);
        }

        _deck.Keyword($"SHELL SECTION, ELSET={name}, COMPOSITE");
        foreach (var (ply, names) in section.Laminate.Plies.Zip(section.Layers.Split(';')))
        {
            _deck.Data(ply.Thickness, "", names);
        }
    }

    private ShellSection SectionAt(Point point, Laminate laminate)
    {
        Matrix2? sandwichShear = laminate.HasEquilibriumShear ? laminate.ShearStiffnessAt(point) : null;
        var layers = new List<string>();
        foreach (var (index, ply) in laminate.Plies.Index())
        {
            var degrees = Math.Round(ply.Angle.At(point), 6) + 0.0;
            var shear = sandwichShear is { } stiffness
                ? InAxesOf(Point.Direction(degrees), ShearShare(laminate, index) / ply.Thickness * stiffness)
                : laminate.ShearFactor * new Matrix2(ply.Material.G13, 0, 0, ply.Material.G23);
            layers.Add($"{MaterialName(ply.Material, shear)}, {OrientationName(degrees)}");
        }

        return new ShellSection(laminate, string.Join(';', layers));
    }

    /// <summary>
    /// A ply's share of a sandwich's shear stiffness. CalculiX's shell, too, has one shear strain for all plies, so any shares
    /// that are centred on the mid-plane give that stiffness. Unless the faces have most, they buckle in false hourglass modes.
    /// </summary>
    private static double ShearShare(Laminate laminate, int ply)
    {
        const double EvenShare = 0.05;
        var plies = laminate.Plies;
        if (plies.Count == 1)
        {
            return 1;
        }

        var even = EvenShare * plies[ply].Thickness / laminate.Thickness;
        if (ply > 0 && ply < plies.Count - 1)
        {
            return even;
        }

        // The two outer plies divide the rest by the lever rule.
        var below = (laminate.Thickness - plies[0].Thickness) / 2;
        var above = (laminate.Thickness - plies[^1].Thickness) / 2;
        var otherArm = ply == 0 ? above : below;
        return even + (1 - EvenShare) * otherArm / (below + above);
    }

    /// <summary>It keeps five digits, so that plies at nearly the same angle share a material.</summary>
    private static Matrix2 InAxesOf(Point fibre, Matrix2 moduli)
    {
        var step = Math.Pow(10, Math.Floor(Math.Log10(moduli.LeastEigenvalue)) - 4);
        double Entry(Point row, Point column) => step * Math.Round(row.Dot(moduli * column) / step) + 0.0;
        var coupling = Entry(fibre, fibre.Perpendicular);
        return new Matrix2(Entry(fibre, fibre), coupling, coupling, Entry(fibre.Perpendicular, fibre.Perpendicular));
    }

    private string OrientationName(double degrees)
    {
        if (_orientations.TryAdd(degrees, $"O{_orientations.Count + 1}"))
        {
            var fibre = Point.Direction(degrees);
            _deck.Keyword($"ORIENTATION, NAME={_orientations[degrees]}");
            _deck.Data(fibre.X, fibre.Y, 0, -fibre.Y, fibre.X, 0);
        }

        return _orientations[degrees];
    }

    /// <param name="shear">The transverse shear moduli in the ply's axes.</param>
    private string MaterialName(Material material, Matrix2 shear)
    {
        if (_materials.TryAdd((material, shear), $"M{_materials.Count + 1}"))
        {
            _deck.Keyword($"MATERIAL, NAME={_materials[(material, shear)]}");
            WriteElasticity(material, shear);
            _deck.Keyword("EXPANSION, TYPE=ORTHO");
            _deck.Data(material.Alpha1, material.Alpha2, 0);
            if (material.Density is { } density)
            {
                _deck.Keyword("DENSITY");
                _deck.Data(density);
            }
        }

        return _materials[(material, shear)];
    }

    private void WriteElasticity(Material material, Matrix2 shear)
    {
        if (shear.Xy == 0)
        {
            _deck.Keyword("ELASTIC, TYPE=ENGINEERING CONSTANTS");
            _deck.Data(material.E1, material.E2, material.E2, material.Nu12, 0, 0, material.G12, shear.Xx);
            _deck.Data(shear.Yy, 0);
            return;
        }

        // The upper triangle by columns, in the order 11, 22, 33, 12, 13, 23; then a temperature.
        var (q11, q22, q12) = material.ReducedStiffness;
        _deck.Keyword("ELASTIC, TYPE=ANISO");
        _deck.Data(q11, q12, q22, 0, 0, material.E2, 0, 0);
        _deck.Data(0, material.G12, 0, 0, 0, 0, shear.Xx, 0);
        _deck.Data(0, 0, 0, shear.Xy, shear.Yy, 0);
    }

    /// <param name="Layers">The names of each ply's material and orientation, with semicolons between the plies.</param>
    private readonly record struct ShellSection(Laminate Laminate, string Layers);
}
