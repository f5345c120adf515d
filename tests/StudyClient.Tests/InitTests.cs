using PlateSweep.Studies;
using PlateSweep.StudyClient.Commands;

namespace PlateSweep.StudyClient.Tests;

public sealed class InitTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public static TheoryData<string> Templates => [.. InitCommand.Templates];

    public void Dispose() => _workspace.Dispose();

    [Theory]
    [MemberData(nameof(Templates))]
    public async Task A_template_runs_without_a_warning(string template)
    {
        var file = _workspace.PathOf("new.yaml");
        Assert.Equal(0, (await InProcess.Call("init", template, "--output", file)).Status);
        Assert.Equal("# yaml-language-server: $schema=study.schema.json", File.ReadLines(file).First());
        Assert.Equal(InitCommand.Resource(InitCommand.SchemaFile), File.ReadAllBytes(_workspace.PathOf("study.schema.json")));

        var study = Study.Load(file, []);
        var answer = await _workspace.Call("run", file, "--format", "json");
        Assert.Empty(study.Warnings);
        Assert.Equal((0, study.PointCount), (answer.Status, answer.Rows.Count));
        Assert.Empty(answer.Rows.Select(row => row.GetProperty("message").GetString()).Except([null, ""]));
    }

    [Fact]
    public async Task Init_overwrites_neither_a_study_nor_a_schema()
    {
        var before = File.ReadAllText(_workspace.Study);
        var schema = _workspace.Write("study.schema.json", "{}");
        var refused = await InProcess.Call("init", "--output", _workspace.Study);
        var written = await InProcess.Call("init", "--output", _workspace.PathOf("new.yaml"));

        Assert.Equal((2, before), (refused.Status, File.ReadAllText(_workspace.Study)));
        Assert.Equal((0, "{}"), (written.Status, File.ReadAllText(schema)));
        Assert.Contains("is kept", written.Error);
        Assert.Contains("The other templates are: vibration", written.Error);
    }

    [Fact]
    public async Task An_unknown_template_is_refused_with_the_known_ones()
    {
        var answer = await InProcess.Call("init", "flutter", "--output", _workspace.PathOf("new.yaml"));
        Assert.Equal((2, false), (answer.Status, File.Exists(_workspace.PathOf("new.yaml"))));
        Assert.Contains("vibration", answer.Error);
    }
}
