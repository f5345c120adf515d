using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;
using PlateSweep.Studies.Tables;

namespace PlateSweep.StudyClient.Plots;

/// <summary>The columns of a view, read in one pass over the rows.</summary>
internal sealed class SweepData
{
    private readonly string _title;
    private readonly string? _condition;

    /// <param name="condition">The one that the rows were chosen by.</param>
    public SweepData(Study study, IReadOnlyList<Column> columns, SweepView view, IEnumerable<ResultRow> rows, string? condition)
    {
        var read = new List<Dimension>();
        Dimension Find(string option, string name)
        {
            var position = columns.Select(column => column.Name).ToList().IndexOf(name);
            read.Add(position >= 0 ? new Dimension(study, columns[position], position) : throw new RefusalException(
                $"{option}: there is no column '{name}'. Choose from {string.Join(", ", columns.Select(column => column.Name))}."));
            return read[^1];
        }

        (_title, _condition) = (study.Name, condition);
        (X, Y, Color) = (Find("--x", view.X), Find("--y", view.Y), view.Color is null ? null : Find("--color", view.Color));
        Series = [.. view.Series.Select(name => Find("--series", name))];
        Unknowns = view.Kind == ViewKind.Convergence ? Find("--kind", BuiltInColumns.Unknowns.Name) : null;
        foreach (var row in rows)
        {
            read.ForEach(dimension => dimension.Add(row));
            Count++;
        }

        Rows = [.. Enumerable.Range(0, Count).Where(row => read.TrueForAll(dimension => !double.IsNaN(dimension[row])))];
        if (Count == 0)
        {
            throw new RefusalException(condition is null ? "There are no rows to draw yet." : "No row meets the condition.");
        }
    }

    public Dimension X { get; }

    public Dimension Y { get; }

    public Dimension? Color { get; }

    public IReadOnlyList<Dimension> Series { get; }

    /// <summary>For a convergence plot, which must know the finest model.</summary>
    public Dimension? Unknowns { get; }

    public int Count { get; }

    /// <summary>Those with no empty cell in these columns.</summary>
    public int[] Rows { get; }

    /// <summary>The rows that have a place on the axes and on the colour bar.</summary>
    public int[] Drawable(Func<int, bool>? condition = null) =>
        Array.FindAll(Rows, row => !IsUnbounded(row)
            && (condition?.Invoke(row) ?? true)) is [_, ..] rows
            ? rows
            : throw new RefusalException(
                $"None of the {Count} rows has values of {X.Column.Name} and {(Color ?? Y).Column.Name} that this view can draw. "
                + "Choose other columns, or see 'platesweep status' for failed points.");

    /// <summary>A figure that says which rows it shows.</summary>
    public Figure Begin(int drawn, params string?[] remarks)
    {
        var unbounded = Rows.Count(IsUnbounded);
        var meanings = new[] { X, Y, Color }.OfType<Dimension>().Where(dimension => dimension.Values.Exists(double.IsInfinity))
            .Select(dimension => dimension.Column.UnboundedWords.Meaning).Distinct();
        string?[] parts =
        [
            $"{Count:N0} {(Count == 1 ? "point" : "points")}{(_condition is null ? "" : $" where {Figure.Shortened(_condition, 40)}")}",
            unbounded > 0 ? $"{unbounded:N0} with {string.Join(" or ", meanings)} not shown" : null,
            Count - drawn - unbounded is > 0 and var lacking ? $"{lacking:N0} without a value" : null,
            .. remarks,
        ];
        var figure = new Figure(_title, string.Join("  ·  ", parts.OfType<string>()));
        figure.Axes(X.Label, Y.Label);
        (figure.Plot.Axes.Bottom.TickGenerator, figure.Plot.Axes.Left.TickGenerator) = (X.Ticks(), Y.Ticks());
        return figure;
    }

    private bool IsUnbounded(int row) => !double.IsFinite(X[row] + Y[row] + (Color?[row] ?? 0));
}
