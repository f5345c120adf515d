using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Meshing.CutCells;

/// <summary>Gives tiny cells and slivers, which cost as much as full ones, to the neighbour they share most with.</summary>
internal static class CellMerger
{
    private const double SmallShareOfTile = 0.2;
    private const double SmallShareOfHost = 0.4;
    private const double LeastSharedPerimeter = 0.15;

    // A cell whose diagonal is below this share of its host's is merged however little of its perimeter they share.
    private const double TinyShareOfHost = 0.25;

    /// <summary>Whether any cell was merged.</summary>
    public static bool Merge(EditableMesh mesh)
    {
        var merged = false;

        // Single precision makes areas that differ by round-off equal, so that such cells keep their order.
        foreach (var cell in mesh.Cells.Where(IsSmall).OrderBy(cell => (float)cell.Area).ToList())
        {
            // An earlier merge may have enlarged the cell.
            if (IsSmall(cell) && TryMergeWithAny(cell))
            {
                merged = true;
            }
        }

        mesh.Cells.RemoveAll(cell => cell.Edges.Count == 0);
        return merged;
    }

    private static bool TryMergeWithAny(EditableCell cell)
    {
        foreach (var host in Hosts(cell))
        {
            if (TryMerge(cell, host))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsSmall(EditableCell cell) => IsBelow(cell.Area, SmallShareOfTile * cell.Tile.FullArea);

    // Round dimensions often meet a limit exactly, and round-off must not treat mirror images differently then.
    private static bool IsBelow(double value, double limit) => value < limit * (1 - 1e-6);

    /// <summary>
    /// The neighbours that could take the cell, best first. A thin ligament of the plate stays a cell of its own.
    /// </summary>
    private static List<EditableCell> Hosts(EditableCell cell)
    {
        var perimeter = cell.Edges.Sum(edge => edge.Chord);
        var size = cell.Bounds.Diagonal;
        var hosts = new List<(EditableCell Host, double Score)>();
        foreach (var host in cell.Edges.Select(edge => edge.Across(cell)).OfType<EditableCell>().Distinct())
        {
            var shared = cell.Edges.FindAll(edge => edge.Across(cell) == host);
            var length = shared.Sum(edge => edge.Chord);
            if (IsBelow(cell.Area, SmallShareOfHost * host.Area)
                && (!IsBelow(length, LeastSharedPerimeter * perimeter) || IsBelow(size, TinyShareOfHost * host.Bounds.Diagonal)))
            {
                // Ties go to the upright edge, then to the smaller host: both choices survive a mirroring.
                var height = shared.Sum(edge => Math.Abs(edge.End.Point.Y - edge.Start.Point.Y));
                var bonus = 1e-5 * host.Tile.FullArea / (host.Area + host.Tile.FullArea);
                hosts.Add((host, (length + 1e-3 * height) * (1 + bonus)));
            }
        }

        return [.. hosts.OrderByDescending(pair => pair.Score).Select(pair => pair.Host)];
    }

    private static bool TryMerge(EditableCell cell, EditableCell host)
    {
        if (Remainder(cell, host) is not { } gained || Remainder(host, cell) is not { } kept)
        {
            return false;
        }

        var shared = cell.Edges.FindAll(edge => edge.Across(cell) == host);
        List<EditableVertex> corners = [.. kept.Select(edge => edge.StartIn(host)), .. gained.Select(edge => edge.StartIn(cell))];
        var touchesItself = corners.Distinct().Count() < corners.Count;
        var lostVertices = shared.Select(edge => edge.StartIn(cell)).Except(corners);
        if (touchesItself || lostVertices.Any(vertex => vertex.IsFixed))
        {
            return false;
        }

        List<Curve> outline = [.. kept.Select(edge => edge.CurveIn(host)), .. gained.Select(edge => edge.CurveIn(cell))];
        if (Concavity.Of(outline).Angle > Concavity.LargestAngle)
        {
            return false;
        }

        foreach (var edge in shared)
        {
            edge.Start.Edges.Remove(edge);
            edge.End.Edges.Remove(edge);
        }

        foreach (var edge in gained)
        {
            edge.Replace(cell, host);
        }

        host.Edges = [.. kept, .. gained];
        cell.Edges = [];
        host.Area += cell.Area;
        return true;
    }

    /// <summary>The cell's edges that the other does not share, in order, if they form one chain.</summary>
    private static List<EditableEdge>? Remainder(EditableCell cell, EditableCell other)
    {
        var edges = cell.Edges;
        var starts = Enumerable.Range(0, edges.Count).Where(i => IsShared(i + edges.Count - 1) && !IsShared(i)).ToList();
        return starts is [var start]
            ? [.. Enumerable.Range(start, edges.Count).Where(i => !IsShared(i)).Select(i => edges[i % edges.Count])]
            : null;

        bool IsShared(int i) => edges[i % edges.Count].Across(cell) == other;
    }
}
