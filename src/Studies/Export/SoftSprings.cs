using PlateSweep.Geometry;

namespace PlateSweep.Studies.Export;

/// <summary>
/// Stops rigid motion in the static step of a prestressed vibration, and leaves the modes alone. Pins would hold the modes
/// too, and CalculiX cannot take them away again without spoiling the holds on a shell's rotations.
/// </summary>
internal static class SoftSprings
{
    /// <summary>The frequency of the plate on its springs, as a share of that of its first mode.</summary>
    private const double Softness = 0.003;

    private const double MassShare = 1e-9;

    /// <summary>The nodes whose mean turn is held. They are all coupled in CalculiX's matrix.</summary>
    private const int TurnNodes = 40;

    /// <returns>How many of the plate's rigid motions CalculiX will not list.</returns>
    public static int Write(DeckText deck, ShellMesh shells, NodalSupports supports, double mass, double firstFrequency)
    {
        var rigidMotions = new RigidMotionPins(supports, shells);
        var pins = rigidMotions.Pins;
        if (pins.Count > 0)
        {
            deck.Comment("Soft springs stop the rigid motion of the static step.");
        }

        foreach (var (index, pin) in pins.Index())
        {
            var spring = new GroundSpring(shells, index);
            spring.Write(deck, mass * Math.Pow(Softness * Math.Tau * firstFrequency, 2), MassShare * mass);
            deck.Keyword("EQUATION");
            deck.Data(2);
            deck.Data(pin.Node + 1, pin.Freedom, 1, spring.Node, GroundSpring.Freedom, -1);
        }

        if (!rigidMotions.IsTurnFree)
        {
            return 0;
        }

        HoldMeanTurn(deck, shells);
        return 1;
    }

    /// <summary>In CalculiX, unlike plate theory, a prestress gives the rigid turn in the plane a frequency.</summary>
    private static void HoldMeanTurn(DeckText deck, ShellMesh shells)
    {
        var onEdges = shells.EdgeNodes.SelectMany(nodes => nodes).ToHashSet();
        var inner = Enumerable.Range(0, shells.Nodes.Count).Where(node => !onEdges.Contains(node)).ToList();
        var count = Math.Min(TurnNodes, inner.Count);
        var nodes = Enumerable.Range(0, count).Select(index => inner[(int)((index + 0.5) * inner.Count / count)]).ToList();
        var center = nodes.Aggregate(default(Point), (sum, node) => sum + shells.Nodes[node]) / count;

        // Σ (x v − y u) = 0. CalculiX solves it for the first term, which must not be small.
        var terms = nodes
            .SelectMany(node => new NodalValue[]
            {
                new(node, 1, center.Y - shells.Nodes[node].Y),
                new(node, 2, shells.Nodes[node].X - center.X),
            })
            .Where(term => term.Value != 0)
            .OrderByDescending(term => Math.Abs(term.Value))
            .ToList();
        deck.Keyword("EQUATION");
        deck.Data(terms.Count);
        foreach (var term in terms)
        {
            deck.Data(term.Node + 1, term.Freedom, term.Value);
        }
    }
}
