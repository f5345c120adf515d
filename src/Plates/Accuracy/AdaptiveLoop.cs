using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>The outcome of an <see cref="AdaptiveLoop"/>. The results of the last step that was solved count.</summary>
/// <param name="ErrorEstimate">The largest relative error of any result.</param>
/// <param name="Warnings">Why the tolerance is not met, and what depends on a force at a point.</param>
/// <param name="Unbounded">The names of the results that have no finite value.</param>
internal sealed record Convergence(double ErrorEstimate, IReadOnlyList<string> Warnings, IReadOnlyList<string> Unbounded);

/// <summary>
/// Solves, estimates the error of each result cell by cell, and refines where they need it, until they meet a tolerance or
/// cannot. The steps follow from this model's own solutions, never from what else was solved before.
/// </summary>
internal sealed class AdaptiveLoop
{
    /// <summary>No step has more unknowns than this, unless the first has over a third as many.</summary>
    private const long MostUnknowns = 500_000;

    /// <summary>A larger first step needs no second, if its evidence is far enough below the tolerance.</summary>
    private const long MostUnconfirmed = 100_000;

    private const int MostSteps = 16;

    /// <summary>When cells are marked, a change counts as at most so many times the evidence.</summary>
    private const double MostScaling = 4;

    private readonly double _tolerance;
    private readonly long _firstUnknowns;
    private readonly SingularVertices _singularities;
    private readonly List<ResultHistory> _histories = [];

    /// <summary>The results of the last step that no refinement can bring within the tolerance, and why not.</summary>
    private readonly Dictionary<ResultHistory, Obstacle> _obstacles = [];

    /// <summary>The latest comes last.</summary>
    private readonly List<(AdaptedMesh Mesh, int Order)> _steps = [];

    /// <param name="baseModel">The plate on the mesh to start from.</param>
    public AdaptiveLoop(PlateModel baseModel, double tolerance, MeshRefiner refiner)
    {
        _tolerance = tolerance;
        _singularities = new SingularVertices(baseModel);
        _steps.Add((new AdaptedMesh(refiner, baseModel), UsualOrders(baseModel)[0]));
        _firstUnknowns = Effort.Unknowns(Mesh.Model(Order));
    }

    private AdaptedMesh Mesh => _steps[^1].Mesh;

    private int Order => _steps[^1].Order;

    /// <summary>Whether the results may be believed, so far as they meet the tolerance.</summary>
    private bool IsConfirmed => _steps.Count > 1 || _firstUnknowns > MostUnconfirmed;

    /// <summary>The orders that a plate usually goes through. A fine mesh needs no high one, and has no room for one.</summary>
    public static int[] UsualOrders(PlateModel baseModel) => baseModel.Mesh.Cells.Count switch
    {
        > 4000 => [2],
        > 500 => [2, 3],
        _ => [3, 4],
    };

    /// <summary>Returns the row of the last model that was solved.</summary>
    public (TRow Row, Convergence Convergence) Run<TRow>(Func<PlateModel, SolvedStep<TRow>> solve)
    {
        var step = solve(Mesh.Model(Order));
        while (true)
        {
            var maps = Judge(step.Results);
            if (maps.Count == 0 && IsConfirmed)
            {
                return (step.Row, Outcome(limit: ""));
            }

            try
            {
                var (mesh, order) = Next(maps);
                if (LimitOn(mesh, order) is { } limit)
                {
                    return (step.Row, Outcome(limit));
                }

                step = solve(mesh.Model(order));
                _steps.Add((mesh, order));
            }
            catch (Exception fault) when (fault is PlateException or GeometryException or InsufficientMemoryException)
            {
                return (step.Row, Outcome($"A finer model could not be solved. {fault.Message}"));
            }
        }
    }

    /// <summary>Takes in a step, and returns the errors of the results that need another and can gain by it.</summary>
    private OrderedDictionary<ResultHistory, ErrorMap> Judge(IReadOnlyList<MonitoredResult> results)
    {
        Record(results);
        var maps = new OrderedDictionary<ResultHistory, ErrorMap>();
        CellProspect[]? prospects = null;
        bool hasDivided = _steps is [.., var before, _] && before.Mesh.Unlayered != Mesh.Unlayered;
        foreach (var history in _histories.FindAll(history => ErrorOf(history) > _tolerance))
        {
            prospects ??= _singularities.Prospects(Mesh, results.SelectMany(result => result.Evidence.Crimping));
            double error = _steps.Count == 1 ? history.Evidence : Math.Min(history.Error, MostScaling * history.Evidence);
            bool isSlow = hasDivided && history.IsSlow;
            var map = new ErrorMap(history.Last.Evidence, error / _tolerance, isSlow, Mesh, Order, prospects);
            if (_steps.Count > 1 && Obstacle.Of(history, _tolerance, _singularities, map) is { } obstacle)
            {
                _obstacles[history] = obstacle;
            }
            else
            {
                maps[history] = map;
            }
        }

        return maps;
    }

    private void Record(IReadOnlyList<MonitoredResult> results)
    {
        _obstacles.Clear();
        double[] weights = _singularities.Weights(Mesh.Mesh, Order);
        foreach (var (index, result) in results.Index())
        {
            if (index == _histories.Count)
            {
                _histories.Add(new ResultHistory());
            }

            _histories[index].Add(result with { Evidence = result.Evidence.Weighted(weights) });
        }
    }

    /// <summary>Relative, and at most 1.</summary>
    private double ErrorOf(ResultHistory history)
    {
        var result = history.Last;
        if (result.Evidence.CoarseCells.Count > 0 || _obstacles.GetValueOrDefault(history) is { IsUnbounded: true })
        {
            return 1;
        }

        double ofLayers = LayersOf(history).Where(Mesh.Lacks).Select(layer => layer.Size).DefaultIfEmpty().Max();
        return Math.Min(1, Math.Max(history.Error, result.Dependence) + ofLayers / result.Size);
    }

    /// <summary>The boundary layers that matter to a result.</summary>
    private IEnumerable<LayerEffect> LayersOf(ResultHistory history) =>
        history.Last.Evidence.Layers.Where(layer => layer.Size > _tolerance / 2 * history.Last.Size);

    private (AdaptedMesh Mesh, int Order) Next(OrderedDictionary<ResultHistory, ErrorMap> maps)
    {
        // A higher order tries every cell, and so finds what the evidence has missed.
        bool hasKeptOrder = _steps is [.., var before, _] && before.Order == Order;
        bool mustRaise = !IsConfirmed || (hasKeptOrder && maps.Keys.Any(history => history.HasJumped || history.IsSlow));
        var (order, division) = StepChoice.Next(maps.Values, Mesh.Mesh.Cells.Count, Order, mustRaise);
        return (Mesh.Divided(division).Resolving([.. maps.Keys.SelectMany(LayersOf)]), order);
    }

    /// <summary>Why a step is not to be solved, if it is not.</summary>
    private string? LimitOn(AdaptedMesh mesh, int order)
    {
        if (_steps.Count == MostSteps || (mesh.Mesh == Mesh.Mesh && order == Order))
        {
            return "Refining further does not help. Ask for less, or give mesh and order.";
        }

        long unknowns = Effort.Unknowns(mesh.Model(order));
        return unknowns > Math.Max(MostUnknowns, 3 * _firstUnknowns)
            ? $"The next model would have {unknowns} unknowns, which is more than is tried. Ask for less, or give mesh and order."
            : null;
    }

    /// <param name="limit">Why the loop ends, for the results that could still gain by a step.</param>
    private Convergence Outcome(string limit)
    {
        var worstFirst = _histories
            .Select(history => (History: history, Error: ErrorOf(history)))
            .OrderByDescending(each => each.Error)
            .ToList();
        var shortfalls =
            from each in worstFirst
            where each.Error > _tolerance
            group each by _obstacles.GetValueOrDefault(each.History)?.Reason ?? limit into alike
            let worst = alike.First()
            select $"The tolerance is not met: {worst.History.Last.Name} may be off by {Percent.Of(worst.Error)}. {alike.Key}";
        return new Convergence(
            worstFirst.FirstOrDefault().Error,
            [.. shortfalls, .. PointDependence.Warnings(_histories.Select(history => history.Last), Mesh.Model(Order))],
            [.. _obstacles.Where(each => each.Value.IsUnbounded).Select(each => each.Key.Last.Name)]);
    }
}
