using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Results;

/// <param name="First">Null if no ply fails.</param>
/// <param name="Utilisations">For each cell, the inverse of the smallest reserve factor among its samples.</param>
internal sealed record FailureSurvey(FirstPlyFailure? First, double[] Utilisations);

/// <summary>
/// Finds the smallest reserve factor of some cells: among samples first, and then between them. It looks for the greatest
/// utilisation, which is the inverse of that factor and is finite where nothing is stressed.
/// </summary>
internal sealed class FailurePeak(PlateModel model, FailureCriterion criterion, LoadPath loads)
{
    /// <summary>Only cells whose samples reach this share of the greatest utilisation can hold the peak.</summary>
    private const double CandidateShare = 0.8;

    /// <summary>A cell whose least utilisation is this share of its greatest has no peak to look for.</summary>
    private const double EvenShare = 1 - 1e-6;

    private readonly Dictionary<Laminate, StackCheck> _checks =
        model.Laminates.ToDictionary(laminate => laminate, laminate => new StackCheck(laminate, criterion));

    private readonly OwnSide _ownSide = new(model);

    public FailureSurvey Find(CellState[] cells)
    {
        var samples = Array.ConvertAll(cells, WorstSample);
        double greatest = samples.Max(sample => sample.Utilisation);
        FirstPlyFailure? first = null;
        foreach (var sample in samples.Where(sample => sample.Utilisation > 0 && sample.Utilisation >= CandidateShare * greatest))
        {
            var at = _ownSide.Of(sample.Cell.Element.Cell, [sample.IsEven ? sample.At : SearchFrom(sample.Cell, sample.At)])[0];
            var preload = Sections(sample.Cell, [at], loads.Preload);
            var scaled = Sections(sample.Cell, [at], loads.Scaled);
            if (CheckOf(sample.Cell).Failure(at, preload[0], scaled[0]) is { } failure && failure.Precedes(first))
            {
                first = failure with { IsEven = sample.IsEven };
            }
        }

        return new FailureSurvey(first, Array.ConvertAll(samples, sample => sample.Utilisation));
    }

    private StackCheck CheckOf(CellState cell) => _checks[model.LaminateOf(cell.Element.Cell.Index)];

    /// <summary>Of samples that are equal within round-off it is the first, so that round-off does not move the place.</summary>
    private Sample WorstSample(CellState cell)
    {
        var placed = cell.Element.Cell;
        Point[] points = [.. Enumerable.Range(0, placed.Space.Layout.Nodes).Select(placed.Node), .. placed.Samples];
        double[] utilisations = Utilisations(cell, points);
        double greatest = utilisations.Max();
        int worst = Array.FindIndex(utilisations, utilisation => utilisation >= greatest * (1 - Envelope.Tie));
        return new Sample(cell, points[worst], greatest, IsEven: utilisations.Min() >= EvenShare * greatest);
    }

    private Point SearchFrom(CellState cell, Point start)
    {
        var placed = cell.Element.Cell;
        double step = placed.Space.Width / (2 * placed.Space.Order);
        Point Inside(Point point) => model.Mesh.NearestInCell(placed.Index, point);

        // Outside the cell the function slopes away, so that the search stays by the side.
        double[] Objective(Point[] points)
        {
            var inside = Array.ConvertAll(points, Inside);
            double[] utilisations = Utilisations(cell, inside);
            for (int index = 0; index < points.Length; index++)
            {
                utilisations[index] *= 1 - Envelope.Tie * inside[index].DistanceTo(points[index]) / step;
            }

            return utilisations;
        }

        return Inside(CompassSearch.Maximize(start, step, CompassSearch.InPlane, Objective).At);
    }

    private double[] Utilisations(CellState cell, Point[] points)
    {
        points = _ownSide.Of(cell.Element.Cell, points);
        var basis = cell.Element.Cell.BasisAt(points);
        var preload = Sections(cell, points, loads.Preload, basis);
        var scaled = Sections(cell, points, loads.Scaled, basis);
        var check = CheckOf(cell);
        double[] utilisations = new double[points.Length];
        for (int index = 0; index < points.Length; index++)
        {
            utilisations[index] = 1 / check.Reserve(points[index], preload[index], scaled[index]);
        }

        return utilisations;
    }

    /// <summary>Without a load case, all is at rest.</summary>
    /// <param name="basis">The cell's basis at the points, if it is known already.</param>
    private SectionState[] Sections(CellState cell, Point[] points, LoadCombination? loadCase, Matrix? basis = null)
    {
        var sections = new SectionState[points.Length];
        if (loadCase is null)
        {
            return sections;
        }

        var strains = new Matrix(points.Length, Section.Strains);
        var element = cell.Element;
        element.Strains.Evaluate(cell.Case(loadCase.Number).Solution, basis ?? element.Cell.BasisAt(points), strains);
        double[] temperatures = model.Temperatures(loadCase, points);
        for (int index = 0; index < points.Length; index++)
        {
            sections[index] = new SectionState(SectionStrains.OfRow(strains, index), temperatures[index]);
        }

        return sections;
    }

    private sealed record Sample(CellState Cell, Point At, double Utilisation, bool IsEven);
}
