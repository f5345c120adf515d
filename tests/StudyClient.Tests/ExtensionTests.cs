namespace PlateSweep.StudyClient.Tests;

public sealed class ExtensionTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task A_longer_Sobol_study_solves_only_its_new_points()
    {
        await File.AppendAllTextAsync(_workspace.Study, "\nsampling: {sobol: 4}");
        var first = await Run("4 new, 0 reused", "--set", "t={min: 1, max: 2}");
        var text = await File.ReadAllTextAsync(_workspace.Study);
        await File.WriteAllTextAsync(_workspace.Study, text.Replace("sobol: 4", "sobol: 6"));
        var second = await Run("2 new, 4 reused", "--set", "t={min: 1, max: 2}");
        Assert.Equal(first.Numbers("buckling_1"), second.Numbers("buckling_1").Take(4));
        Assert.Equal(first.Output, await FirstRevision());
    }

    [Fact]
    public async Task An_edited_table_solves_only_its_new_rows_and_keeps_the_removed_ones()
    {
        await File.AppendAllTextAsync(_workspace.Study, "\nsampling: {table: points.csv}");
        await File.WriteAllTextAsync(_workspace.PathOf("points.csv"), "t,r\n1,20\n2,30\n3,20\n");
        var first = await Run("3 new, 0 reused");
        await File.WriteAllTextAsync(_workspace.PathOf("points.csv"), "R;T\r\n20;3\r\n20;1,5\r\n20;1\r\n");
        var second = await Run("1 new, 2 reused");
        Assert.Equal([3, 1.5, 1], second.Numbers("t"));
        Assert.Equal(first.Numbers("buckling_1")[2], second.Numbers("buckling_1")[0]);
        Assert.Equal(first.Output, await FirstRevision());
    }

    private async Task<CommandResult> Run(string tally, params string[] more)
    {
        var run = await _workspace.Call(["run", _workspace.Study, "--format", "json", .. more]);
        Assert.Contains(tally, run.Error);
        return run;
    }

    private async Task<string> FirstRevision() =>
        (await _workspace.Call("results", "panel", "--revision", "1", "--format", "json")).Output;
}
