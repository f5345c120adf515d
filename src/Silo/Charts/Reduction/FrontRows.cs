using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>The rows on the Pareto front of two goals, found in the pass that reads the rest of the chart.</summary>
internal sealed class FrontRows(Goal first, Goal second)
{
    private const int FewestBetweenPrunings = 1024;

    private readonly ParetoFront _front = new();

    // The front knows only points, so the rows that were offered wait here until it is clear that they are not on it.
    private readonly List<ResultRow> _candidates = [];
    private int _nextPruning = FewestBetweenPrunings;

    public void Add(ResultRow row)
    {
        if (first.MeritOf(row) is not { } firstMerit || second.MeritOf(row) is not { } secondMerit)
        {
            return;
        }

        _front.Offer(row.Point, [firstMerit, secondMerit]);
        _candidates.Add(row);
        if (_candidates.Count >= _nextPruning)
        {
            Prune();
            _nextPruning = 2 * _candidates.Count + FewestBetweenPrunings;
        }
    }

    /// <summary>The front, beginning with the row that is best by the first goal.</summary>
    public List<ResultRow> ToList()
    {
        Prune();
        return [.. _candidates.OrderByDescending(first.MeritOf)];
    }

    private void Prune()
    {
        var members = _front.Points.ToHashSet();
        _candidates.RemoveAll(row => !members.Contains(row.Point));
    }
}
