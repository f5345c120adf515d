using PlateSweep.Plates.Analyses;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Results;

/// <summary>The columns of a study, and how a row's cells are begun and finished.</summary>
internal sealed class RowLayout
{
    private readonly Dictionary<string, int> _slots;

    /// <param name="optional">Which of mass, steering_radius, error_estimate and energy_error the study has.</param>
    public RowLayout(
        ParameterSpace space, AnalysisRequest analyses, IReadOnlyList<string> optional, Node? outputs, OutputReader reader)
    {
        string[] status =
        [
            ColumnNames.Status, ColumnNames.Message, ColumnNames.Unknowns, ColumnNames.Seconds,
            .. If(optional.Contains(ColumnNames.ErrorEstimate), ColumnNames.SolvedOrder, ColumnNames.SolvedCells),
        ];
        List<Column> columns =
        [
            new(ColumnNames.Point, ColumnKind.Integer, ColumnRole.Identity),
            .. space.Parameters.Select(parameter => parameter.Column),
            .. status.Select(name => new Column(name, ColumnNames.KindOf(name), ColumnRole.Status)),
            .. ResultNames(analyses, optional).Select(name => new Column(name, ColumnNames.KindOf(name), ColumnRole.Result)),
        ];
        Outputs = reader.Read(outputs, columns);
        Columns = [.. columns, .. Outputs.Select(output => new Column(output.Name, ColumnKind.Number, ColumnRole.Output))];
        _slots = Columns.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        SettlingResults = [.. columns.Select(column => column.Name).Where(ColumnNames.Settles)];
        SettlingOutputs = [.. Outputs.Except(OutputsThatRead(ColumnNames.Wanders))];
        OutputsReadEstimate = OutputsThatRead(name => name == ColumnNames.ErrorEstimate).Count > 0;
    }

    public IReadOnlyList<Column> Columns { get; }

    public IReadOnlyList<Output> Outputs { get; }

    /// <summary>The result columns that a tolerance governs.</summary>
    public IReadOnlyList<string> SettlingResults { get; }

    public IReadOnlyList<Output> SettlingOutputs { get; }

    public bool OutputsReadEstimate { get; }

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

    private static string[] If(bool condition, params string[] names) => condition ? names : [];

    private static IEnumerable<string> ResultNames(AnalysisRequest analyses, IReadOnlyList<string> optional) =>
    [
        .. optional.Intersect([ColumnNames.Mass, ColumnNames.SteeringRadius, ColumnNames.ErrorEstimate]),
        .. If(analyses.Static, ColumnNames.MaxDeflection, ColumnNames.StrainEnergy),
        .. optional.Intersect([ColumnNames.EnergyError]),
        .. If(analyses.Failure is not null, ColumnNames.OfFailure),
        .. Enumerable.Range(1, analyses.BucklingModes).Select(ColumnNames.Buckling),
        .. Enumerable.Range(1, analyses.VibrationModes).Select(ColumnNames.Frequency),
        .. If(analyses.VibrationModes > 0, ColumnNames.RigidModes),
    ];

    /// <summary>The outputs that read one of some columns, themselves or through other outputs.</summary>
    private List<Output> OutputsThatRead(Func<string, bool> isRead)
    {
        var found = new List<Output>();
        foreach (var output in Outputs)
        {
            if (output.Formula.Slots.Select(slot => Columns[slot].Name).Any(
                name => isRead(name) || found.Exists(other => other.Name == name)))
            {
                found.Add(output);
            }
        }

        return found;
    }
}
