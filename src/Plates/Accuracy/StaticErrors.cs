using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;

namespace PlateSweep.Plates.Accuracy;

/// <summary>The evidence for results of a static solution x. That of a reading j' x comes from its adjoint solution.</summary>
/// <param name="factor">The loads that are scaled count so many times, on top of any preload.</param>
internal sealed class StaticErrors(PlateSystem system, LoadPath loads, double factor = 1)
{
    private readonly ConcentratedForces _forces = new(system);

    /// <summary>The solution's own errors on each cell, and the forces at its point supports and point loads.</summary>
    public DeformationErrors Own => field ??= FindOwn();

    /// <summary>Whether the plate bends at all.</summary>
    public bool IsBent => system.Strained.Contains(system.Deflecting);

    public LayerEffects Layers => field ??= new LayerEffects(system, TwistAt);

    public ErrorEvidence OfEnergy(double energy) => new([.. Own.Cells.Select(cell => EvidenceWeights.Energy * cell.Total / 2)])
    {
        Dependences = _forces.Dependences(Own.PointForces, Own.PointForces, scale: 0.5, energy),
    };

    /// <param name="size">About that of the reading.</param>
    public ErrorEvidence OfReading(IReadOnlyList<Probe> probes, double size)
    {
        var sets = system.Sets.Where(system.Strained.Contains).Where(fields => probes.Any(probe => probe.Reads(fields))).ToList();
        if (sets.Count == 0)
        {
            return new ErrorEvidence(new double[Own.Cells.Length]);
        }

        bool isStress = probes.Any(probe => probe.ReadsStress);
        double weight = isStress ? EvidenceWeights.Stress : EvidenceWeights.Displacement;
        var adjoint = AdjointAnalysis.Errors(system, probes, sets);
        return new ErrorEvidence([.. Own.Cells.Zip(adjoint.Cells, (own, other) => weight * own.Against(other, isStress))])
        {
            StressPlaces = [.. probes.Where(probe => probe.ReadsStress).Select(probe => probe.At)],
            Dependences = _forces.Dependences(Own.PointForces, _forces.With(probes, adjoint.PointForces), scale: 1, size),
            Layers = IsBent ? [.. probes.SelectMany(Layers.Near)] : [],
        };
    }

    /// <summary>The solution at points of a cell, under the scaled loads, or under the preloads.</summary>
    public PointFields[] FieldsIn(int cell, Point[] points, LoadCombination loadCase) =>
        system.Parts.SendTo(system.Partition.PartOf(cell), new StaticFieldsQuery(loadCase, cell, points));

    private double[] TwistAt(int cell, Point[] points, Point[] tangents)
    {
        static double Twist(PointFields at, Point t) => (at.Myy - at.Mxx) * t.X * t.Y + at.Mxy * (t.X * t.X - t.Y * t.Y);
        IEnumerable<double> Of(LoadCombination? loadCase) =>
            loadCase is null ? new double[points.Length] : FieldsIn(cell, points, loadCase).Zip(tangents, Twist);
        return [.. Of(loads.Scaled).Zip(Of(loads.Preload), (scaled, preload) => factor * scaled + preload)];
    }

    private DeformationErrors FindOwn()
    {
        var scaled = Of(loads.Scaled);
        if (loads.Preload is null && factor == 1)
        {
            return scaled;
        }

        var preload = loads.Preload is { } loadCase
            ? Of(loadCase)
            : new DeformationErrors(new CellError[scaled.Cells.Length], new double[scaled.PointForces.Length]);
        return new DeformationErrors(
            [.. scaled.Cells.Zip(preload.Cells, (own, other) => own.Times(factor, other))],
            [.. scaled.PointForces.Zip(preload.PointForces, (own, other) => factor * own + other)]);

        DeformationErrors Of(LoadCombination each)
        {
            var errors = system.StaticErrors(each);
            return errors with { PointForces = _forces.With(each, errors.PointForces) };
        }
    }
}
