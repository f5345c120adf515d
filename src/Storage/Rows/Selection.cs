using PlateSweep.Studies;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Storage.Rows;

/// <summary>The rows that a user asked for, and the positions of the columns if only some are wanted.</summary>
public sealed record Selection(RowQuery Query, IReadOnlyList<int>? Columns)
{
    /// <summary>Reads the words of the command line's options, or of a request's parameters.</summary>
    /// <param name="pareto">As in "max:a,min:b".</param>
    /// <param name="columns">As in "a,b".</param>
    /// <exception cref="StudyException">One of them is wrong. The message begins with its option.</exception>
    public static Selection Parse(
        IReadOnlyList<Column> all,
        string? where = null,
        string? sort = null,
        bool descending = false,
        int? top = null,
        string? pareto = null,
        string? columns = null)
    {
        if (sort is null && descending)
        {
            sort = BuiltInColumns.Point.Name;
        }

        var order = sort is null ? null : new RowOrder(Find(all, "--sort", sort), descending);
        var query = new RowQuery(where is null ? null : RowFilter.Parse(where, all), order, top)
        {
            Pareto = pareto is null ? [] : [.. Items(pareto).Select(goal => ReadGoal(all, goal))],
        };
        if (query.Pareto.CountBy(goal => goal.Column).FirstOrDefault(each => each.Value > 1) is { Value: > 1 } twice)
        {
            throw new StudyException($"--pareto: '{all[twice.Key].Name}' is named twice. Give each column one goal.");
        }

        return new Selection(query, columns is null ? null : [.. Items(columns).Select(name => Find(all, "--columns", name))]);
    }

    private static IEnumerable<string> Items(string list) => list.Split(',', StringSplitOptions.TrimEntries).Distinct();

    private static RowOrder ReadGoal(IReadOnlyList<Column> all, string goal)
    {
        if (goal.Split(':', StringSplitOptions.TrimEntries) is not [("max" or "min") and var direction, var name])
        {
            throw new StudyException(
                $"--pareto: '{goal}' is no goal. Put max: or min: before each column, as in max:Ncr,min:mass.");
        }

        var column = Find(all, "--pareto", name);
        return all[column].Kind == ColumnKind.Text
            ? throw new StudyException($"--pareto: '{name}' holds texts. Name a column of numbers.")
            : new RowOrder(column, direction == "max");
    }

    private static int Find(IReadOnlyList<Column> all, string option, string name)
    {
        var names = all.Select(column => column.Name).ToList();
        return names.IndexOf(name) is >= 0 and var position
            ? position
            : throw new StudyException($"{option}: there is no column '{name}'. Choose from {string.Join(", ", names)}.");
    }
}
