using PlateSweep.Geometry;

namespace PlateSweep.Plates.Accuracy;

/// <summary>What a solution shows of the error of one result. All sizes are in the result's own units.</summary>
/// <param name="OfCells">What each cell may add to the error.</param>
internal sealed record ErrorEvidence(double[] OfCells)
{
    /// <summary>
    /// For a result that is the extreme over the plate, by how much each cell might outdo it. Only one can, so these do not add
    /// up.
    /// </summary>
    public IReadOnlyList<(int Cell, double Excess)> Rivals { get; init; } = [];

    public double Total => Math.Max(OfCells.Sum(), Rivals.Select(rival => rival.Excess).DefaultIfEmpty().Max());

    /// <summary>The points at which the result reads a stress.</summary>
    public IReadOnlyList<Point> StressPlaces { get; init; } = [];

    public IReadOnlyList<PointDependence> Dependences { get; init; } = [];

    public IReadOnlyList<LayerEffect> Layers { get; init; } = [];

    /// <summary>Cells that are too coarse to show a mode that may come first. No estimate holds while there are any.</summary>
    public IReadOnlyList<int> CoarseCells { get; init; } = [];

    /// <summary>
    /// For a mode, each cell's largest compression as a share of its shear stiffness. At 1 it buckles by itself.
    /// </summary>
    public IReadOnlyList<(int Cell, double Share)> Crimping { get; init; } = [];

    public ErrorEvidence Weighted(double[] weights) =>
        this with { OfCells = [.. OfCells.Zip(weights, (error, weight) => error * weight)] };

    /// <summary>The evidence for the sum of this result and a multiple of another.</summary>
    public ErrorEvidence Plus(double factor, ErrorEvidence other)
    {
        double weight = Math.Abs(factor);
        if (weight == 0)
        {
            return this;
        }

        return new ErrorEvidence([.. OfCells.Zip(other.OfCells, (own, others) => own + weight * others)])
        {
            Rivals = [.. Rivals, .. other.Rivals.Select(rival => (rival.Cell, weight * rival.Excess))],
            StressPlaces = [.. StressPlaces, .. other.StressPlaces],
            Dependences = [.. Dependences, .. other.Dependences.Select(each => each with { Change = weight * each.Change })],
            Layers = [.. Layers, .. other.Layers.Select(each => each with { Size = weight * each.Size })],
            CoarseCells = [.. CoarseCells.Union(other.CoarseCells)],
            Crimping = [.. Crimping, .. other.Crimping],
        };
    }
}
