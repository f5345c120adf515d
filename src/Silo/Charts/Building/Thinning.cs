namespace PlateSweep.Silo.Charts.Building;

/// <summary>Leaves out marks that make no difference to how a chart looks.</summary>
internal static class Thinning
{
    /// <summary>Symbols overlap if they fall in one square of a grid with this many on a side.</summary>
    public const int GridSquares = 264;

    /// <summary>Keeps the first mark in each square of the grid, if there are more marks than a sample would have.</summary>
    public static List<Mark> OnePerSquare(List<Mark> marks, Axis x, Axis y)
    {
        if (marks.Count <= ChartLimits.Dots)
        {
            return marks;
        }

        return [.. marks.DistinctBy(mark => ((int)(x.ShareOf(mark.X) * GridSquares), (int)(y.ShareOf(mark.Y) * GridSquares)))];
    }

    /// <summary>Cuts a line that has too many marks into stretches, and keeps the lowest and the highest mark of each.</summary>
    public static List<Mark> Extremes(List<Mark> line, int most)
    {
        if (line.Count <= most)
        {
            return line;
        }

        var stretches = most / 2;
        var kept = new List<Mark>();
        for (var stretch = 0L; stretch < stretches; stretch++)
        {
            var marks = line[(int)(stretch * line.Count / stretches)..(int)((stretch + 1) * line.Count / stretches)];
            Mark[] extremes = [marks.MinBy(mark => mark.Y), marks.MaxBy(mark => mark.Y)];
            kept.AddRange(extremes.Distinct().OrderBy(mark => mark.X));
        }

        return kept;
    }
}
