using System.CommandLine;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.StudyClient.Commands;

/// <summary>The options that pick rows and columns.</summary>
internal sealed class SelectionOptions
{
    private readonly Option<string> _where = new("--where") { HelpName = "FORMULA", Description = "Only rows where this holds." };
    private readonly Option<string> _sort = new("--sort") { HelpName = "COLUMN", Description = "Order the rows by this column." };
    private readonly Option<bool> _descending = new("--descending") { Description = "Largest first." };
    private readonly Option<int?> _top = OptionKinds.Count("--top", "At most this many rows.");
    private readonly Option<string> _columns = new("--columns") { HelpName = "A,B", Description = "Only these columns." };

    private readonly Option<string> _pareto =
        new("--pareto") { HelpName = "max:A,min:B", Description = "Only rows that no other row beats on these goals." };

    public SelectionOptions(Command command)
    {
        foreach (var option in (Option[])[_where, _sort, _descending, _top, _pareto, _columns])
        {
            command.Add(option);
        }
    }

    public Selection Read(ParseResult call, IReadOnlyList<Column> columns) => Selection.Parse(
        columns,
        call.GetValue(_where),
        call.GetValue(_sort),
        call.GetValue(_descending),
        call.GetValue(_top),
        call.GetValue(_pareto),
        call.GetValue(_columns));
}
