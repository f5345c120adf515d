using PlateSweep.Silo.Charts;
using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Kinds;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Pages.Tests;

/// <summary>A store with one study of a steered plate, whose results a test makes up.</summary>
internal sealed class StoredStudy : IDisposable
{
    private const string Plate = """
        materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170, density: 1.6e-9}}
        laminate: {material: cfrp, ply_thickness: t, layup: "[<T0|T1>]"}
        geometry: {outline: {rectangle: {width: 100, height: 100}}}
        supports: [{edges: outline, type: clamped}]
        analyses: {vibration: {modes: 1}}
        outputs: {own_error: 1 / frequency_1, score: 2 * frequency_1}
        objective: {maximize: frequency_1}

        """;

    private readonly ScratchFolder _folder = new();
    private readonly Study _study;
    private readonly Store _store;
    private Revision _revision;

    /// <param name="parameters">They must include T0, T1 and t.</param>
    public StoredStudy(string parameters, string more = "")
    {
        var text = $"{Plate}parameters: {{{parameters}}}\n{more}";
        _study = Study.Parse(new StudySource("steered.yaml", text, [], new Dictionary<string, byte[]>()));
        _store = Store.OpenFolder(_folder.Path);
        _revision = _store.Revisions.Register(RevisionDraft.Of(_study));
    }

    public List<ResultRow> Rows { get; } = [];

    public IEnumerable<ResultRow> Solved => Rows.Where(row => !row.Failed);

    /// <summary>Writes rows for all points, or for the first so many.</summary>
    /// <param name="results">Gives the results of a row that has only its parameters, or null to make it fail.</param>
    public StoredStudy Fill(Func<ResultRow, (string Column, double? Value)[]?> results, int? points = null)
    {
        for (var point = 0; point < (points ?? _study.PointCount); point++)
        {
            var failed = _study.Fail(point, "no");
            Rows.Add(results(failed) is { } values ? Solve(failed, values) : failed);
        }

        _store.Rows.Write(_revision, [], Rows);
        _revision = _store.Revisions.Of(_study.Name)[^1];
        return this;
    }

    /// <summary>A row's number in a column, or NaN if it has none.</summary>
    public double At(ResultRow row, string column) => row.Cells[_revision.IndexOf(column)].Number ?? double.NaN;

    public Chart Chart(string kind, ChartRequest request, string? where = null, ChartLimits? limits = null) =>
        Build(kind, request, new RowSource(_store.Rows, _revision, where), limits ?? ChartLimits.Page);

    public Chart Preview(string kind, ChartRequest request, string? where) =>
        Build(kind, request, RowSource.Preview(_store, _revision, where), ChartLimits.Page);

    public void Dispose()
    {
        _store.Dispose();
        _folder.Dispose();
    }

    private Chart Build(string name, ChartRequest request, RowSource source, ChartLimits limits)
    {
        var kind = ChartKinds.All.Single(each => each.Name == name);
        return kind.Build(kind.Choose(new ChartColumns(_study, _revision.Columns), request), source, limits);
    }

    private ResultRow Solve(ResultRow row, (string Column, double? Value)[] results)
    {
        Cell[] cells = [.. row.Cells];
        cells[_revision.IndexOf("status")] = Cell.Of("ok");
        foreach (var (column, value) in results)
        {
            cells[_revision.IndexOf(column)] = value is { } number ? Cell.Of(number) : Cell.Empty;
        }

        return row with { Failed = false, Cells = cells };
    }
}
