using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Accuracy;

/// <summary>The evidence for buckling factors and frequencies. An eigenvalue is off by the energy of its mode's error.</summary>
internal sealed class ModeErrors(PlateSystem system)
{
    /// <summary>The most radians of a wave that a cell shows well, for each degree of its polynomials.</summary>
    private const double PhasePerDegree = 2;

    /// <summary>At the usual tolerance, this has the forces known to within a percent, in the mean of their squares.</summary>
    private const double NoModeWeight = 100;

    private readonly PlateModel _model = system.Model;
    private readonly IReadOnlyList<double> _areas = system.Model.Mesh.CellAreas;
    private readonly ConcentratedForces _forces = new(system);
    private readonly Dictionary<int, CellForces[]> _ofCases = [];

    private IEnumerable<int> Cells => Enumerable.Range(0, _model.Mesh.Cells.Count);

    /// <summary>The cells at corners and changes of support where the membrane forces are unbounded.</summary>
    private HashSet<int> SingularCells => field ??=
    [
        .. Singularities.Of(_model, FieldSet.Membrane)
            .Where(singularity => singularity is { IsStrong: true, IsConcentrated: false })
            .SelectMany(singularity => _model.Mesh.CellsAt(singularity.At)),
    ];

    /// <param name="mode">Counted from 0.</param>
    public ErrorEvidence OfBuckling(Buckling buckling, int mode)
    {
        if (mode >= buckling.Factors.Length)
        {
            return new ErrorEvidence(OfForces()) { CoarseCells = buckling.CompressedCells };
        }

        var pair = buckling.Factors[mode];
        var forces = ForcesUnder(_model.LoadPath, pair.Value);
        bool IsCoarse(int cell) => forces[cell].Crimping < SingularVertices.MostCrimping
            && Math.Sqrt(forces[cell].SquaredWavenumber) * _model.Mesh.ExtentOf(cell) > PhasePerDegree * _model.Method.Order;
        return Of(pair, pair.Value, OfPrestress(pair, forces, new StaticErrors(system, _model.LoadPath, pair.Value))) with
        {
            CoarseCells = [.. Cells.Where(IsCoarse)],
            Crimping = CrimpingOf(forces),
        };
    }

    /// <param name="mode">Counted from 0.</param>
    public ErrorEvidence OfFrequency(Vibration vibration, int mode, bool isPrestressed)
    {
        if (mode >= vibration.Frequencies.Length)
        {
            return new ErrorEvidence(new double[_model.Mesh.Cells.Count]) { CoarseCells = [.. Cells] };
        }

        var pair = vibration.Frequencies[mode];

        // The eigenvalue is the square of the frequency.
        double scale = EvidenceWeights.Frequency * pair.Value / 2;
        if (!isPrestressed)
        {
            return Of(pair, scale, ofPrestress: null);
        }

        var loads = new LoadPath(LoadCombination.All, Preload: null);
        var forces = ForcesUnder(loads, 1);
        return Of(pair, scale, OfPrestress(pair, forces, new StaticErrors(system, loads))) with { Crimping = CrimpingOf(forces) };
    }

    private static (int, double)[] CrimpingOf(CellForces[] forces) => [.. forces.Select(cell => cell.Crimping).Index()];

    private static DeformationErrors ErrorsOf(Eigenpair pair) =>
        pair.Errors ?? throw new InvalidOperationException("The mode was found without its errors.");

    /// <summary>
    /// That there is no mode can only be said of forces that are known well, since a slight compression is enough.
    /// </summary>
    private double[] OfForces()
    {
        var errors = system.StaticErrors(_model.LoadPath.Scaled).Cells;
        var forces = ForcesUnder(_model.LoadPath.Scaled);
        double squares = Cells.Sum(cell => _areas[cell] * Math.Pow(forces[cell].Size + NoModeWeight * forces[cell].Noise, 2));
        double scale = squares > 0 ? NoModeWeight / squares : 0;
        return [.. Cells.Select(cell => scale * _areas[cell] * Math.Pow(errors[cell].MeanForce, 2))];
    }

    /// <param name="scale">The result's error if its mode's has as much energy as the mode.</param>
    private ErrorEvidence Of(Eigenpair pair, double scale, double[]? ofPrestress)
    {
        var (cells, pointForces) = ErrorsOf(pair);
        scale *= pair.EnergyShare;
        return new ErrorEvidence([.. cells.Select((error, cell) => scale * (error.Total + (ofPrestress?[cell] ?? 0)))])
        {
            Dependences = _forces.Dependences(pointForces, pointForces, scale, pair.Value),
        };
    }

    /// <summary>
    /// What the forces N add to a mode's error on each cell: the tension on its jumps, and their own error δN on its slopes. That
    /// works only to second order, as δN² / N, both where it is and through the whole plate.
    /// </summary>
    private double[] OfPrestress(Eigenpair pair, CellForces[] forces, StaticErrors statics)
    {
        var mode = ErrorsOf(pair).Cells;
        double[] sizes = Array.ConvertAll(forces, cell => cell.Size);
        double meanForce = Cells.Sum(cell => sizes[cell] * _areas[cell]) / _model.Mesh.Area;
        double meanSlopes = mode.Sum(cell => cell.SquaredSlopes) / _model.Mesh.Area;
        double OfCell(int cell)
        {
            double error = statics.Own.Cells[cell].MeanForce;
            double local = mode[cell].SquaredSlopes / Math.Max(sizes[cell], error);
            double throughPlate = meanSlopes * _areas[cell] / meanForce;
            double ofForces = error > 0 && meanForce > 0 ? error * error * (local + throughPlate) : 0;
            double weight = SingularCells.Contains(cell) ? EvidenceWeights.SingularPrestress : EvidenceWeights.Prestress;
            return EvidenceWeights.Tension * forces[cell].Tension * mode[cell].Slope + weight * ofForces;
        }

        return [.. Cells.Select(OfCell)];
    }

    private CellForces[] ForcesUnder(LoadPath loads, double factor)
    {
        var preload = loads.Preload is { } loadCase ? ForcesUnder(loadCase) : new CellForces[_model.Mesh.Cells.Count];
        return [.. ForcesUnder(loads.Scaled).Zip(preload, (scaled, other) => scaled.Times(factor, other))];
    }

    private CellForces[] ForcesUnder(LoadCombination loadCase)
    {
        if (!_ofCases.TryGetValue(loadCase.Number, out var forces))
        {
            forces = system.ForcesOf(loadCase);
            _ofCases[loadCase.Number] = forces;
        }

        return forces;
    }
}
