using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Export;

/// <summary>
/// Scaled moves as a force. In a buckling step after a preload, CalculiX moves the held nodes but not the plate between them.
/// So equations tie those freedoms to a stiff spring, which a force stretches.
/// </summary>
internal sealed class SpringMoves
{
    /// <summary>The spring is at least so many times stiffer than the plate, whose answer it changes by the inverse.</summary>
    private const double Penalty = 1e6;

    /// <summary>The spring has a buckling factor of its own, which is minus the inverse of its strain.</summary>
    private const double Strain = 1e-6;

    /// <summary>For each displacement that is moved, its ratio to the spring's stretch.</summary>
    private readonly Dictionary<(int Node, int Freedom), double> _ratios;
    private readonly GroundSpring _spring;
    private readonly double _stiffness;

    public SpringMoves(NodalSupports supports, ShellMesh shells, PlateModel model)
    {
        _spring = new GroundSpring(shells, 0);
        var moved = supports.Held(LoadCombination.Scaled).FindAll(held => held.Value != 0);
        var displacements = moved.Where(held => held.Freedom <= 3);
        _ratios = displacements.ToDictionary(held => (held.Node, held.Freedom), held => held.Value / Stretch);
        OmitsRotations = moved.Count > _ratios.Count;
        _stiffness = Penalty * model.Laminates.Max(MembraneStiffness) * _ratios.Values.Sum(ratio => ratio * ratio);
        if (supports.Held(LoadCombination.Preload).Any(held => held.Value != 0 && Drives(held.Node, held.Freedom)))
        {
            throw new StudyException(
                "A deck cannot move one displacement both as a preload and as a scaled load. Keep one, or export a .vtu file.");
        }
    }

    /// <summary>Whether rotations are moved too. An equation does not reach those of a shell.</summary>
    public bool OmitsRotations { get; }

    private double Stretch => Strain * _spring.Length;

    public bool Drives(int node, int freedom) => _ratios.ContainsKey((node, freedom));

    public void WriteModel(DeckText deck)
    {
        if (_ratios.Count == 0)
        {
            return;
        }

        deck.Comment("A buckling step after a preload takes no displacements, so a force on a stiff spring drives them.");
        _spring.Write(deck, _stiffness);
        deck.Keyword("EQUATION");
        foreach (var ((node, freedom), ratio) in _ratios)
        {
            deck.Data(2);
            deck.Data(node + 1, freedom, 1, _spring.Node, GroundSpring.Freedom, -ratio);
        }
    }

    /// <summary>Adds to the buckling step's *CLOAD.</summary>
    public void WriteForce(DeckText deck, double scale)
    {
        if (_ratios.Count > 0)
        {
            deck.Data(_spring.Node, GroundSpring.Freedom, scale * _stiffness * Stretch);
        }
    }

    /// <summary>A rough value for the stiffest direction.</summary>
    private static double MembraneStiffness(Laminate laminate) =>
        laminate.Plies.Sum(ply => ply.Thickness * Math.Max(ply.Material.E1, ply.Material.E2));
}
