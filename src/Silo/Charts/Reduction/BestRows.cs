using System.Runtime.InteropServices;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Charts.Reduction;

/// <summary>The best of the rows at a pair of places, and how many there are.</summary>
internal readonly record struct BestRow(Cell X, Cell Y, ResultRow Row, long Rows);

/// <summary>The best row at each pair of places on two sides. Its memory grows with the places, and not with the rows.</summary>
internal sealed class BestRows(Bins across, Bins up, Goal goal)
{
    private Dictionary<(Cell X, Cell Y), (ResultRow Best, long Rows)> _places = [];
    private (double Across, double Up) _widths;

    /// <summary>The number of rows that have no place on a side.</summary>
    public long LeftOut { get; private set; }

    /// <returns>Whether the row has a place.</returns>
    public bool Add(Cell x, Cell y, ResultRow row)
    {
        if (!across.Admit(x) || !up.Admit(y))
        {
            LeftOut++;
            return false;
        }

        Regroup();
        Keep(x, y, row, 1);
        return true;
    }

    /// <summary>The best row at the places of these values, if there is any.</summary>
    public ResultRow? At(Cell x, Cell y)
    {
        Regroup();
        return _places.TryGetValue((across.PlaceOf(x), up.PlaceOf(y)), out var kept) ? kept.Best : null;
    }

    /// <summary>The places that have rows, in no particular order.</summary>
    public IEnumerable<BestRow> All()
    {
        Regroup();
        return _places.Select(place => new BestRow(place.Key.X, place.Key.Y, place.Value.Best, place.Value.Rows));
    }

    /// <summary>Merges what was kept if the bins have become wider.</summary>
    private void Regroup()
    {
        if (_widths == (across.Width, up.Width))
        {
            return;
        }

        var finer = _places;
        _places = [];
        _widths = (across.Width, up.Width);
        foreach (var ((x, y), (best, rows)) in finer)
        {
            Keep(x, y, best, rows);
        }
    }

    private void Keep(Cell x, Cell y, ResultRow row, long rows)
    {
        var place = (across.PlaceOf(x), up.PlaceOf(y));
        ref var kept = ref CollectionsMarshal.GetValueRefOrAddDefault(_places, place, out var isKnown);
        if (!isKnown || goal.Prefers(row, kept.Best))
        {
            kept.Best = row;
        }

        kept.Rows += rows;
    }
}
