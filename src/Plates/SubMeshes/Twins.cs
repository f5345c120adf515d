using PlateSweep.Geometry;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// A part's cells in families that share one stiffness: each is a translation of the others, across the direction in which the
/// section varies. On a grid that is a whole row of a linearly steered plate, and nearly all of one with straight fibres.
/// </summary>
internal sealed class Twins(CellState[] states)
{
    /// <summary>Cells are level if they differ along the axis by less than this share of their width.</summary>
    private const double Level = 1e-12;

    private (Point? Axis, int[][] Families)? _last;

    /// <param name="axis">The section's <see cref="Laminates.SectionLaw.Axis"/>.</param>
    public int[][] Families(Point? axis)
    {
        if (_last is not { } last || last.Axis != axis)
        {
            _last = last = (axis, axis is { } along ? Gather(along) : [.. Enumerable.Range(0, states.Length).Chunk(1)]);
        }

        return last.Families;
    }

    private int[][] Gather(Point axis)
    {
        var families = new List<List<int>>();
        double Station(int cell) => states[cell].Element.Cell.Shift.Dot(axis);
        foreach (var alike in Enumerable.Range(0, states.Length).GroupBy(cell => states[cell].Element.Space))
        {
            List<int> family = [];
            foreach (int cell in alike.OrderBy(Station))
            {
                if (family.Count == 0 || Station(cell) - Station(family[0]) > Level * alike.Key.Width)
                {
                    families.Add(family = []);
                }

                family.Add(cell);
            }
        }

        return [.. families.Select(members => members.ToArray())];
    }
}
