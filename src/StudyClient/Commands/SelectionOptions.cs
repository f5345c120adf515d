using System.CommandLine;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Output;

namespace PlateSweep.StudyClient.Commands;

/// <summary>The options that pick rows and columns.</summary>
internal sealed class SelectionOptions
{
    private readonly Option<string> _where = new("--where") { HelpName = "FORMULA", Description = "Only rows where this holds." };
    private readonly Option<string> _sort = new("--sort") { HelpName = "COLUMN", Description = "Order the rows by this column." };
    private readonly Option<bool> _descending = new("--descending") { Description = "Largest first." };
    private readonly Option<int?> _top = StoreCommand.CountOption("--top", "At most this many rows.");
    private readonly Option<string> _columns = new("--columns") { HelpName = "A,B", Description = "Only these columns." };

    public SelectionOptions(Command command)
    {
        foreach (var option in (Option[])[_where, _sort, _descending, _top, _columns])
        {
            command.Add(option);
        }
    }

    public Selection Read(ParseResult call, IReadOnlyList<Column> columns)
    {
        var names = columns.Select(column => column.Name).ToList();
        int Find(Option option, string name) => names.IndexOf(name) is >= 0 and var index
            ? index
            : throw new RefusalException($"{option.Name}: there is no column '{name}'. Choose from {string.Join(", ", names)}.");

        var descending = call.GetValue(_descending);
        var sort = call.GetValue(_sort) ?? (descending ? "point" : null);
        var query = new RowQuery(
            call.GetValue(_where) is { } formula ? RowFilter.Parse(formula, columns) : null,
            sort is null ? null : new RowOrder(Find(_sort, sort), descending),
            call.GetValue(_top));
        var chosen = call.GetValue(_columns)?.Split(',', StringSplitOptions.TrimEntries).Distinct();
        return new Selection(query, chosen?.Select(name => Find(_columns, name)).ToList());
    }
}
