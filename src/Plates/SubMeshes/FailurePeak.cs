using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>Finds the smallest reserve factor of some cells: among samples first, and then between them.</summary>
internal sealed class FailurePeak(PlateModel model, FailureCriterion criterion)
{
    /// <summary>Only cells whose samples reach this share of the greatest effort can hold the peak.</summary>
    private const double Contender = 0.8;

    /// <summary>A cell whose least effort is this share of its greatest has no peak to look for.</summary>
    private const double Even = 1 - 1e-6;

    private readonly StackCheck _check = new(model.Laminate, criterion);

    public FirstPlyFailure? Find(CellState[] states)
    {
        var sampled = Array.ConvertAll(states, Sample);
        double greatest = sampled.Max(cell => cell.Effort);
        FirstPlyFailure? first = null;
        foreach (var (state, start, _, isEven) in sampled.Where(cell => cell.Effort > 0 && cell.Effort >= Contender * greatest))
        {
            var at = isEven ? start : Climb(state, start);
            var (preload, scaled) = Sections(state, [at]);
            first = _check.Failure(at, preload[0], scaled[0]) is { } failure && failure.Precedes(first)
                ? failure with { IsEven = isEven }
                : first;
        }

        return first;
    }

    private (CellState State, Point At, double Effort, bool IsEven) Sample(CellState state)
    {
        var cell = state.Element.Cell;
        Point[] points = [.. Enumerable.Range(0, cell.Space.Layout.Nodes).Select(cell.Node), .. cell.Samples];
        double[] efforts = Efforts(state, points);
        double greatest = efforts.Max(), equal = greatest * (1 - Envelope.Tie);
        return (state, points[Array.FindIndex(efforts, effort => effort >= equal)], greatest, efforts.Min() >= Even * greatest);
    }

    private Point Climb(CellState state, Point start)
    {
        var cell = state.Element.Cell;
        Point Inside(Point point) => model.Mesh.NearestInCell(cell.Index, point);
        double step = cell.Space.Width / (2 * cell.Space.Order);

        // Outside the cell the function slopes away, so that the climb stays by the side.
        return Inside(CompassSearch.Maximize(start, step, CompassSearch.InPlane, points =>
        {
            var inside = Array.ConvertAll(points, Inside);
            return [.. Efforts(state, inside).Select(
                (effort, index) => effort * (1 - Envelope.Tie * inside[index].DistanceTo(points[index]) / step))];
        }).At);
    }

    /// <summary>The inverse of the reserve factor.</summary>
    private double[] Efforts(CellState state, Point[] points)
    {
        var (preload, scaled) = Sections(state, points);
        return [.. points.Select((point, index) => 1 / _check.Reserve(point, preload[index], scaled[index]))];
    }

    private (SectionState[] Preload, SectionState[] Scaled) Sections(CellState state, Point[] points)
    {
        var basis = state.Element.Cell.BasisAt(points);
        SectionState[] Of(LoadCase loadCase)
        {
            var strains = new Matrix(points.Length, Section.Strains);
            state.Element.Strains.Evaluate(state[loadCase].Solution, basis, strains);
            return [.. strains.Transpose().Data.Chunk(Section.Strains)
                .Zip(model.Temperatures(loadCase, points), (values, rise) =>
                    new SectionState(SectionStrains.From(values), rise))];
        }

        return model.HasPreload
            ? (Of(LoadCase.Preload), Of(LoadCase.Scaled))
            : (new SectionState[points.Length], Of(LoadCase.All));
    }
}
