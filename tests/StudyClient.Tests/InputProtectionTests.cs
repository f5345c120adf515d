namespace PlateSweep.StudyClient.Tests;

public sealed class InputProtectionTests : IDisposable
{
    private const string Table = "t\n1\n";

    private const string Mesh = """
        *NODE
        1, 0, 0, 0
        2, 100, 0, 0
        3, 100, 100, 0
        4, 0, 100, 0
        *ELEMENT, TYPE=S4
        1, 1, 2, 3, 4
        """;

    private readonly Workspace _workspace = new();

    public InputProtectionTests()
    {
        _workspace.Write("points.csv", Table);
        _workspace.Write("plate.inp", Mesh);
        File.WriteAllText(_workspace.Study, """
            sampling: {table: points.csv}
            materials: {aluminium: {E: 70000, nu: 0.3}}
            laminate: {material: aluminium, ply_thickness: t, layup: "[0]"}
            mesh: {file: plate.inp}
            supports: [{edges: outline, type: clamped}]
            loads: [{pressure: 1}]
            method: {order: 4}
            analyses: {static: {}}
            """);
    }

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task No_command_writes_over_a_file_that_the_study_reads()
    {
        var rows = _workspace.Write("rows.csv", "t\n2\n");
        Assert.Equal(0, (await _workspace.Call("run", _workspace.Study, "--output", rows)).Status);
        Assert.StartsWith("point,", File.ReadAllText(rows));

        string[][] writers = [["run", _workspace.Study], ["results", "panel"], ["status", "panel"]];
        var calls = from writer in writers
                    from file in (string[])["points.csv", "plate.inp", "panel.yaml"]
                    select (string[])[.. writer, "--format", "csv", "--output", _workspace.PathOf(file)];
        foreach (var call in calls.Append(["export", "panel", "--output", _workspace.PathOf("plate.inp")]))
        {
            var answer = await _workspace.Call(call);
            Assert.Contains("the study reads that file", answer.Error);
            Assert.Equal(2, answer.Status);
        }

        Assert.Equal(Table, File.ReadAllText(_workspace.PathOf("points.csv")));
        Assert.Equal(Mesh, File.ReadAllText(_workspace.PathOf("plate.inp")));
    }
}
