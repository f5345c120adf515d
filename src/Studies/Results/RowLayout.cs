using PlateSweep.Plates.Analyses;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Results;

/// <summary>The columns of a study, and how a row's cells are begun and finished.</summary>
internal sealed class RowLayout
{
    private readonly Dictionary<string, int> _slots;

    public RowLayout(
        ParameterSpace space, AnalysisRequest analyses, bool hasMass, bool hasExact, Node? outputs, OutputReader reader)
    {
        List<Column> columns =
        [
            new(ColumnNames.Point, ColumnKind.Integer, ColumnRole.Identity),
            .. space.Parameters.Select(parameter => parameter.Column),
            new(ColumnNames.Status, ColumnKind.Text, ColumnRole.Status),
            new(ColumnNames.Message, ColumnKind.Text, ColumnRole.Status),
            new(ColumnNames.Unknowns, ColumnKind.Integer, ColumnRole.Status),
            new(ColumnNames.Seconds, ColumnKind.Number, ColumnRole.Status),
            .. ResultNames(analyses, hasMass, hasExact).Select(name =>
                new Column(name, name == ColumnNames.RigidModes ? ColumnKind.Integer : ColumnKind.Number, ColumnRole.Result)),
        ];
        Outputs = reader.Read(outputs, columns);
        Columns = [.. columns, .. Outputs.Select(output => new Column(output.Name, ColumnKind.Number, ColumnRole.Output))];
        _slots = Columns.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
    }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Output> Outputs { get; }

    public int this[string name] => _slots[name];

    public bool Has(string name) => _slots.ContainsKey(name);

    /// <summary>A row's cells with the point and its parameters filled in.</summary>
    public Cell[] Begin(Bindings values)
    {
        var cells = new Cell[Columns.Count];
        values.Cells.CopyTo(cells, 0);
        return cells;
    }

    public void SetStatus(Cell[] cells, bool failed, string message)
    {
        cells[this[ColumnNames.Status]] = Cell.Of(failed ? "failed" : "ok");
        cells[this[ColumnNames.Message]] = message.Length == 0 ? Cell.Empty : Cell.Of(message);
    }

    /// <summary>A parameter that has both numbers and texts is a column of texts.</summary>
    public ResultRow Finish(long point, string hash, bool failed, Cell[] cells) => new(point, hash, failed,
        [.. cells.Select((cell, slot) =>
            Columns[slot].Kind == ColumnKind.Text && cell.Number is not null ? Cell.Of(cell.ToString()) : cell)]);

    private static IEnumerable<string> ResultNames(AnalysisRequest analyses, bool hasMass, bool hasExact) =>
    [
        .. hasMass ? [ColumnNames.Mass] : Array.Empty<string>(),
        .. analyses.Static ? [ColumnNames.MaxDeflection, ColumnNames.StrainEnergy] : Array.Empty<string>(),
        .. hasExact ? [ColumnNames.EnergyError] : Array.Empty<string>(),
        .. Enumerable.Range(1, analyses.BucklingModes).Select(ColumnNames.Buckling),
        .. Enumerable.Range(1, analyses.VibrationModes).Select(ColumnNames.Frequency),
        .. analyses.VibrationModes > 0 ? [ColumnNames.RigidModes] : Array.Empty<string>(),
    ];
}
