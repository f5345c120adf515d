using System.Runtime.InteropServices;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>The best row at each pair of places on two axes. Its memory does not grow with the rows.</summary>
internal sealed class BestRows(Axis across, Axis up, Goal goal)
{
    private Dictionary<(Cell X, Cell Y), (ResultRow Best, long Rows)> _places = [];
    private (double, double) _widths;

    /// <summary>The rows that have no place on an axis.</summary>
    public long LeftOut { get; private set; }

    public void Add(Cell x, Cell y, ResultRow row)
    {
        if (across.Admit(x) && up.Admit(y))
        {
            Regroup();
            Keep(x, y, row, 1);
        }
        else
        {
            LeftOut++;
        }
    }

    /// <summary>In the order of the axes' places, which X and Y count from 0.</summary>
    public List<(int X, int Y, ResultRow Best, long Rows)> ToList()
    {
        Regroup();
        var (columns, rows) = (Positions(across), Positions(up));
        return [.. _places.Select(place => (X: columns[place.Key.X], Y: rows[place.Key.Y], place.Value.Best, place.Value.Rows))
            .OrderBy(place => (place.X, place.Y))];
    }

    private static Dictionary<Cell, int> Positions(Axis axis) =>
        axis.Places.Index().DistinctBy(place => place.Item).ToDictionary(place => place.Item, place => place.Index);

    private void Regroup()
    {
        if (_widths != (across.Width, up.Width))
        {
            (var finer, _places, _widths) = (_places, [], (across.Width, up.Width));
            foreach (var ((x, y), (best, rows)) in finer)
            {
                Keep(x, y, best, rows);
            }
        }
    }

    private void Keep(Cell x, Cell y, ResultRow row, long rows)
    {
        ref var kept = ref CollectionsMarshal.GetValueRefOrAddDefault(
            _places, (across.PlaceOf(x), up.PlaceOf(y)), out var isKnown);
        kept = (isKnown && !goal.Prefers(row, kept.Best) ? kept.Best : row, kept.Rows + rows);
    }
}
