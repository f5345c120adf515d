using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>A random plate, solved to a tolerance as a study solves it, and measured against a much finer solution.</summary>
internal sealed class AccuracyTrial
{
    private const int FineOrder = 8;

    private readonly RandomPlate _plate;
    private readonly MeshSettings _ground;
    private readonly Ladder _ladder;
    private readonly Dictionary<int, Outcome> _rungs = [];
    private readonly Lazy<Outcome> _fine;

    public AccuracyTrial(RandomPlate plate)
    {
        var size = GroundMesh.Size(plate.Region, Math.Max(plate.Request.BucklingModes, plate.Request.VibrationModes));
        (_plate, _ground) = (plate, new MeshSettings(size) { Refinements = [.. GroundMesh.AtFeatures(plate.Region, size)] });
        _ladder = new Ladder(plate.On(Mesher.Build(plate.Region, _ground), Ladder.FirstOrder), _ground, plate.Request);
        _fine = new(() => Solve(FineSettings(), FineOrder));
    }

    /// <returns>With the largest relative error of any result, and how many times more unknowns the fine solution has.</returns>
    public (Ascent Ascent, double Error, double Fineness) Run(double tolerance)
    {
        var ascent = Ascent.Climb(_ladder, tolerance, order =>
        {
            var rung = _rungs[order] = _rungs.GetValueOrDefault(order) ?? Solve(_ladder.Settings(order), order);
            return new RungResult(rung.Unknowns, [.. rung.Results.Select(result => new Reading("a result", result))]);
        });
        var (chosen, fine) = (_rungs[ascent.Order], _fine.Value);
        var error = chosen.Results.Zip(fine.Results, (found, truth) => Math.Abs(found / truth - 1)).Max();
        return (ascent, error, (double)fine.Unknowns / chosen.Unknowns);
    }

    /// <summary>Cells of half the size, a quarter along all edges, and the grading of the ladder's top rung.</summary>
    private MeshSettings FineSettings()
    {
        var top = _ladder.Settings(Method.MaxOrder);
        var graded = top.Refinements.Skip(_ground.Refinements.Count).Select(corner => corner with { Levels = corner.Levels + 1 });
        return top with { Size = _ground.Size / 2, Refinements = [.. _ground.Refinements, .. graded, new(1, null, [MeshEdge.BoundaryName])] };
    }

    private Outcome Solve(MeshSettings settings, int order)
    {
        var solution = PlateSolver.Solve(_plate.On(Mesher.Build(_plate.Region, settings), order), _plate.Request);
        return new Outcome(solution.Unknowns, RandomPlate.Results(solution));
    }

    private sealed record Outcome(long Unknowns, double[] Results);
}
