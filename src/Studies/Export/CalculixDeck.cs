using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Export;

/// <summary>A point's model and analyses as an input deck for CalculiX, in composite shells.</summary>
public sealed class CalculixDeck
{
    /// <summary>By default, so many elements span a square of the plate's area.</summary>
    private const int ElementsAcross = 28;

    private const int MostElements = 1_000_000;

    private readonly DeckText _deck = new();
    private readonly List<string> _notes = [];
    private readonly SolvedPoint _solved;
    private readonly ShellMesh _shells;
    private readonly NodalSupports _supports;
    private readonly IReadOnlyList<NodalValue> _pins;
    private readonly SpringMoves? _springMoves;
    private readonly CancellationToken _cancellation;

    /// <param name="size">The size of the largest elements, or null for the default.</param>
    /// <exception cref="StudyException">The point cannot be solved, or has something that a deck cannot say.</exception>
    public CalculixDeck(Study study, long point, double? size, CancellationToken cancellation)
    {
        _solved = Inspection.InspectedPoint.Examine(study, point, cancellation);
        var model = _solved.Model;
        if (model.Attachments is [var attachment, ..])
        {
            throw new StudyException($"A deck cannot hold a {attachment.GetType().Name}. Leave it out, or export a .vtu file.");
        }

        _shells = new ShellMesh(model.Mesh, ElementSize(size, model.Mesh.Area));
        _cancellation = cancellation;
        _supports = new NodalSupports(model, _shells);
        _pins = IsPrestressedVibration ? [] : new RigidMotionPins(_supports, _shells).Pins;
        _deck.Comment($"PlateSweep: point {point} of {study.Name}");
        if (_shells.Elements.Any(nodes => nodes.Length == 6))
        {
            Note("The deck has triangles, which are too stiff on thin plates. Check CalculiX's answer with a smaller --size.");
        }

        DeckMesh.Write(_deck, _shells, _supports);
        DeckLaminate.Write(_deck, _shells, model);
        if (_solved.Request.BucklingModes > 0 && model.HasPreload)
        {
            _springMoves = new SpringMoves(_supports, _shells, model);
            _springMoves.WriteModel(_deck);
        }

        WriteSteps();
    }

    public string Text => _deck.ToString();

    public int Elements => _shells.Elements.Length;

    /// <summary>What to know when reading CalculiX's results. The deck has them as comments.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>What the loads of the buckling step were multiplied by, and so what its factors must be multiplied by.</summary>
    public double BucklingScale { get; private set; } = 1;

    private bool IsPrestressedVibration => _solved.Request is { BucklingModes: 0, VibrationModes: > 0, IsPrestressed: true };

    private bool IsHeated => _solved.Model.Loads.OfType<TemperatureRise>().Any();

    private static double ElementSize(double? size, double area)
    {
        if (size is not { } given)
        {
            return Math.Sqrt(area) / ElementsAcross;
        }

        var least = Math.Sqrt(area / MostElements);
        return given >= least
            ? given
            : throw new StudyException($"Elements of size {given} would be more than a million. Give a size above {least:G2}.");
    }

    private void WriteSteps()
    {
        var request = _solved.Request;
        bool[] analyses = [request.Static, request.BucklingModes > 0, request.VibrationModes > 0];
        if (analyses.Count(isAsked => isAsked) > 1)
        {
            Note($"A deck holds one analysis, and this one is of {(request.BucklingModes > 0 ? "buckling" : "vibration")}.");
        }

        if (IsHeated && request.BucklingModes > 0)
        {
            throw new StudyException(
                "CalculiX takes no temperature in a buckling step. " +
                "Leave 'buckling' or 'temperature' out, or export a .vtu file.");
        }

        if (IsHeated)
        {
            _deck.Keyword("INITIAL CONDITIONS, TYPE=TEMPERATURE");
            _deck.Data("NALL", 0);
        }

        if (request.BucklingModes > 0)
        {
            Buckling(request.BucklingModes);
        }
        else if (request.VibrationModes > 0)
        {
            Vibration(request.VibrationModes);
        }
        else
        {
            Static(LoadCombination.All);
        }
    }

    private void Buckling(int modes)
    {
        // CalculiX finds the factors that are next above 1, and is slow and inexact far above it.
        var first = _solved.Solution.BucklingFactors is [var factor, ..] ? factor : 2;
        BucklingScale = first is >= 1.2 and <= 1000 ? 1 : Math.Pow(10, Math.Floor(Math.Log10(first / 1.2)));
        if (BucklingScale != 1)
        {
            Note($"The loads of the buckling step are scaled by {BucklingScale:G1}, so multiply CalculiX's factors by that.");
        }

        if (_springMoves is { OmitsRotations: true })
        {
            Note(
                "After a preload, CalculiX takes no scaled move of a rotation, so the deck holds it at 0. If it causes " +
                "membrane forces, as in an unsymmetric stack, CalculiX will not agree with the row.");
        }

        var path = _solved.Model.LoadPath;
        BeginModes(path.Preload);
        _deck.Keyword("BUCKLE");
        _deck.Data(modes, 1e-6, 4 * modes + 16);
        Apply(path.Scaled, BucklingScale);
        EndStep();
    }

    private void Vibration(int modes)
    {
        var rigid = _solved.Solution.RigidModes;
        if (IsPrestressedVibration && _solved is { Model.Mass: { } mass, Solution.Frequencies: [var first, ..] })
        {
            rigid -= SoftSprings.Write(_deck, _shells, _supports, mass, first);
        }

        if (rigid > 0)
        {
            Note($"CalculiX lists {rigid} rigid motions before the first mode of vibration.");
        }

        BeginModes(IsPrestressedVibration ? LoadCombination.All : null);
        _deck.Keyword("FREQUENCY");
        _deck.Data(modes + rigid);
        WriteBoundary(_supports.Held(LoadCombination.All), scale: 0);
        EndStep();
    }

    /// <param name="prestress">The loads under which the modes are sought, if any.</param>
    private void BeginModes(LoadCombination? prestress)
    {
        if (prestress is null)
        {
            _deck.Keyword("STEP");
            return;
        }

        if (DeckDisagreement.OfBending(_solved.Model, prestress, _cancellation) is { } disagreement)
        {
            Note(disagreement);
        }

        Static(prestress);
        _deck.Keyword("STEP, PERTURBATION");
    }

    private void Static(LoadCombination loadCase)
    {
        if (_pins.Count > 0)
        {
            Note("Pins stop the rigid motion that the supports leave, so CalculiX's displacements differ by such a motion.");
        }

        _deck.Keyword("STEP");
        _deck.Keyword("STATIC");
        Apply(loadCase, scale: 1);
        _deck.Keyword("NODE PRINT, NSET=NALL, GLOBAL=YES");
        _deck.Data("U");
        _deck.Keyword("EL FILE");
        _deck.Data("S");
        EndStep();
    }

    private void Apply(LoadCombination loadCase, double scale)
    {
        var springMoves = loadCase == LoadCombination.Scaled ? _springMoves : null;
        var held = _supports.Held(loadCase);
        WriteBoundary(held.Concat(_pins), springMoves is null ? scale : 0);
        WriteForces(loadCase, held, scale);
        springMoves?.WriteForce(_deck, scale);
        if (IsHeated)
        {
            WriteTemperatures(loadCase, scale);
        }
    }

    private void WriteBoundary(IEnumerable<NodalValue> holds, double scale)
    {
        _deck.Keyword("BOUNDARY");
        foreach (var (node, freedom, value) in holds)
        {
            if (_springMoves is null || !_springMoves.Drives(node, freedom))
            {
                _deck.Data(node + 1, freedom, freedom, scale * value);
            }
        }
    }

    /// <summary>Writes the sum of the forces on each freedom that is not held.</summary>
    private void WriteForces(LoadCombination loadCase, List<NodalValue> held, double scale)
    {
        var heldFreedoms = held.Select(hold => (hold.Node, hold.Freedom)).ToHashSet();
        var sums = new SortedDictionary<(int Node, int Freedom), double>();
        foreach (var load in LoadsOf(loadCase))
        {
            var factor = loadCase.FactorOf(load.Pattern);
            var forces = NodalLoads.Of(load, _shells).SelectMany(part => _supports.Freedoms(part.Node, part.Pair, part.Vector));
            foreach (var (node, freedom, value) in forces)
            {
                if (value != 0 && !heldFreedoms.Contains((node, freedom)))
                {
                    sums[(node, freedom)] = sums.GetValueOrDefault((node, freedom)) + factor * value;
                }
            }
        }

        _deck.Keyword("CLOAD, OP=NEW");
        foreach (var ((node, freedom), sum) in sums)
        {
            _deck.Data(node + 1, freedom, scale * sum);
        }
    }

    private void WriteTemperatures(LoadCombination loadCase, double scale)
    {
        var rises = LoadsOf(loadCase).OfType<TemperatureRise>().ToList();
        _deck.Keyword("TEMPERATURE");
        _deck.Data("NALL", 0);
        foreach (var (node, at) in _shells.Nodes.Index())
        {
            _deck.Data(node + 1, scale * rises.Sum(rise => loadCase.FactorOf(rise.Pattern) * rise.Degrees(at)));
        }
    }

    private IEnumerable<Load> LoadsOf(LoadCombination loadCase) =>
        _solved.Model.Loads.Where(load => loadCase.FactorOf(load.Pattern) != 0);

    private void EndStep()
    {
        _deck.Keyword("NODE FILE");
        _deck.Data("U");
        _deck.Keyword("END STEP");
    }

    private void Note(string text)
    {
        if (!_notes.Contains(text))
        {
            _notes.Add(text);
            _deck.Comment(text);
        }
    }
}
