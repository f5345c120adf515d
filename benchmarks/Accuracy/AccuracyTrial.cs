using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Benchmarks.Accuracy;

/// <param name="Error">The largest relative error of any result.</param>
/// <param name="Fineness">How many times more unknowns the reference solution has.</param>
internal sealed record TrialOutcome(double Tolerance, Convergence Convergence, double Error, double Fineness)
{
    /// <summary>Whether the solver says that it met the tolerance.</summary>
    public bool IsClaimed => Convergence.Shortfall is null;

    public double ErrorShare => Error / Tolerance;
}

/// <summary>A random plate, solved to a tolerance as a study solves it, and measured against a much finer solution.</summary>
internal sealed class AccuracyTrial
{
    private const int ReferenceOrder = 8;

    private readonly RandomPlate _plate;
    private readonly MeshSettings _base;
    private readonly RefinementSequence _sequence;
    private readonly Dictionary<int, Solved> _steps = [];
    private readonly Lazy<Solved> _reference;

    public AccuracyTrial(RandomPlate plate)
    {
        var baseMesh = new BaseMesh(plate.Region);
        var size = baseMesh.Size(Math.Max(plate.Request.BucklingModes, plate.Request.VibrationModes));
        _plate = plate;
        _base = new MeshSettings(size) { Refinements = [.. baseMesh.AtFeatures(size)] };
        var baseModel = plate.On(Mesher.Build(plate.Region, _base), RefinementSequence.FirstOrder);
        _sequence = new RefinementSequence(baseModel, _base, plate.Request);
        _reference = new(() => Solve(ReferenceSettings(), ReferenceOrder));
    }

    public TrialOutcome Run(double tolerance)
    {
        var convergence = ConvergenceLoop.Run(_sequence, tolerance, SolveStep);
        var chosen = _steps[convergence.Order];
        var reference = _reference.Value;
        var error = chosen.Results.Zip(reference.Results, (found, truth) => Math.Abs(found / truth - 1)).Max();
        return new TrialOutcome(tolerance, convergence, error, (double)reference.Unknowns / chosen.Unknowns);
    }

    /// <summary>The steps are kept, since another tolerance goes through the same ones.</summary>
    private StepResults SolveStep(int order)
    {
        if (!_steps.TryGetValue(order, out var step))
        {
            step = Solve(_sequence.Settings(order), order);
            _steps[order] = step;
        }

        return new StepResults(step.Unknowns, [.. step.Results.Select(result => new MonitoredResult("a result", result))]);
    }

    /// <summary>Cells of half the size, a quarter along all edges, and the grading of the sequence's last step.</summary>
    private MeshSettings ReferenceSettings()
    {
        var last = _sequence.Settings(Method.MaxOrder);
        var graded = last.Refinements.Skip(_base.Refinements.Count).Select(corner => corner with { Levels = corner.Levels + 1 });
        var alongEdges = new Refinement(1, null, [MeshEdge.BoundaryName]);
        return last with { Size = _base.Size / 2, Refinements = [.. _base.Refinements, .. graded, alongEdges] };
    }

    private Solved Solve(MeshSettings settings, int order)
    {
        var solution = PlateSolver.Solve(_plate.On(Mesher.Build(_plate.Region, settings), order), _plate.Request);
        return new Solved(solution.Unknowns, RandomPlate.Results(solution));
    }

    private sealed record Solved(long Unknowns, double[] Results);
}
