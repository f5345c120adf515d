using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>The cells that the next step divides, gathered from all the results.</summary>
internal sealed class CellMarks
{
    private readonly SortedSet<int> _cells = [];

    /// <summary>For each vertex, how often the cells at it are halved after that.</summary>
    private readonly SortedDictionary<int, int> _gradings = [];

    /// <summary>About how many cells the mesh gains.</summary>
    public int AddedCells => 3 * _cells.Count + 6 * _gradings.Values.Sum();

    /// <param name="levels">How often to halve the cell. After the first time, only its piece at the vertex is.</param>
    public void Add(int cell, int levels, int vertex)
    {
        if (levels > 0)
        {
            _cells.Add(cell);
        }

        if (levels > 1)
        {
            _gradings[vertex] = Math.Max(_gradings.GetValueOrDefault(vertex), levels - 1);
        }
    }

    public CellDivision ToDivision() =>
        new([.. _cells], [.. _gradings.SelectMany(each => Enumerable.Repeat(each.Key, each.Value))]);
}
