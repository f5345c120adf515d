namespace PlateSweep.Studies.Inspection;

/// <summary>The values that a parameter will take, known before any point is solved.</summary>
public static class SweptValues
{
    /// <summary>All of them, or as many as asked for from the first to the last. None if the column is no parameter.</summary>
    public static IEnumerable<Cell> Of(Study study, int column, int most)
    {
        if (study.Columns[column].Role != ColumnRole.Parameter)
        {
            return [];
        }

        var space = study.Compiled.Space;
        var drivers = space.InSlot(column).Drivers;
        var all = space.CountOver(drivers);
        var taken = (int)Math.Min(all, most);
        return Enumerable.Range(0, taken)
            .Select(step => space.PointAt(step * (all - 1) / Math.Max(1, taken - 1), drivers))
            .Select(point => space.Listed(point).Values.Cells[column])
            .Where(cell => !cell.IsEmpty)
            .Distinct();
    }
}
