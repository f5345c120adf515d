using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Results;

/// <summary>The columns of a study, and how a row's cells are begun and finished.</summary>
internal sealed class RowLayout
{
    private readonly Dictionary<string, int> _slots;

    public RowLayout(ParameterSpace space, StudyFeatures features, Node? outputs, OutputReader reader)
    {
        var columns = BuiltInColumns.Of(features, space.Parameters.Select(parameter => parameter.Column));
        Outputs = reader.Read(outputs, columns);
        Columns = [.. columns, .. Outputs.Select(output => new Column(output.Name, ColumnKind.Number, ColumnRole.Output))];
        _slots = Columns.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        var converging = columns.Where(column => column.Definition.Refinement == UnderRefinement.MustConverge);
        ConvergingResults = [.. converging.Select(column => column.Name)];
        var neverConverging = OutputsThatRead(column => column.Definition.Refinement == UnderRefinement.NeverConverges);
        ConvergingOutputs = [.. Outputs.Except(neverConverging)];
        OutputsReadEstimate = OutputsThatRead(column => column.Name == BuiltInColumns.ErrorEstimate.Name).Count > 0;
    }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Output> Outputs { get; }

    /// <summary>The result columns that a tolerance governs.</summary>
    public IReadOnlyList<string> ConvergingResults { get; }

    public IReadOnlyList<Output> ConvergingOutputs { get; }

    public bool OutputsReadEstimate { get; }

    public int this[string name] => _slots[name];

    public int this[ColumnDefinition column] => _slots[column.Name];

    public bool Has(string name) => _slots.ContainsKey(name);

    public bool Has(ColumnDefinition column) => Has(column.Name);

    /// <summary>A row's cells with the point and its parameters filled in.</summary>
    public Cell[] Begin(DesignPoint point)
    {
        var cells = new Cell[Columns.Count];
        point.Values.Cells.CopyTo(cells, 0);
        return cells;
    }

    public void SetStatus(Cell[] cells, bool failed, string message)
    {
        cells[this[BuiltInColumns.Status]] = Cell.Of(failed ? "failed" : "ok");
        cells[this[BuiltInColumns.Message]] = message.Length == 0 ? Cell.Empty : Cell.Of(message);
    }

    /// <summary>A parameter that has both numbers and texts is a column of texts.</summary>
    public ResultRow Finish(DesignPoint point, string hash, bool failed, Cell[] cells)
    {
        Cell AsItsKind(Cell cell, int slot) =>
            Columns[slot].Kind == ColumnKind.Text && cell.Number is not null ? Cell.Of(cell.ToString()) : cell;
        return new ResultRow(point.Number, hash, failed, [.. cells.Select(AsItsKind)]);
    }

    /// <summary>The outputs that read one of some columns, themselves or through other outputs.</summary>
    private List<Output> OutputsThatRead(Func<Column, bool> isRead)
    {
        var found = new List<Output>();
        foreach (var output in Outputs)
        {
            var read = output.Formula.Slots.Select(slot => Columns[slot]);
            if (read.Any(column => isRead(column) || found.Exists(other => other.Name == column.Name)))
            {
                found.Add(output);
            }
        }

        return found;
    }
}
