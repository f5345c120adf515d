namespace PlateSweep.StudyClient.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task A_run_prints_its_rows_which_can_then_be_listed_picked_and_saved()
    {
        var run = await _workspace.Call("run", _workspace.Study, "--format", "json");
        Assert.Equal(0, run.Status);
        Assert.Equal([1, 3, 2], run.Numbers("t"));
        Assert.Contains("3 new, 0 reused", run.Error);
        Assert.Matches(@"Best design: buckling_1 = \S+ at point 1 \(t = 3, r = 20\)", run.Error);

        var again = await _workspace.Call("run", _workspace.Study, "--format", "json");
        Assert.Equal(run.Output, again.Output);
        Assert.Contains("0 new, 3 reused", again.Error);

        Assert.Matches(@"panel +1 +finished +3 +3 +0", (await _workspace.Call("list")).Output);
        var picked = await _workspace.Call(
            "results", "panel", "--where", "t < 3", "--sort", "buckling_1", "--descending", "--top", "1",
            "--columns", "t, point", "--output", _workspace.PathOf("best.csv"));
        Assert.Equal((0, ""), (picked.Status, picked.Output));
        Assert.Equal("t,point\n2,2\n", await File.ReadAllTextAsync(_workspace.PathOf("best.csv")));

        var front = await _workspace.Call("results", "panel", "--pareto", "max:buckling_1,min:point", "--format", "json");
        Assert.Equal([1, 3], front.Numbers("t"));
        await _workspace.Call("run", _workspace.Study, "--output", _workspace.PathOf("all.parquet"));
        await using var parquet = await Parquet.ParquetReader.CreateAsync(_workspace.PathOf("all.parquet"));
        Assert.Equal(3, parquet.Metadata?.NumRows);
    }

    [Fact]
    public async Task No_design_is_called_best_where_the_objective_tells_none_apart()
    {
        var text = await File.ReadAllTextAsync(_workspace.Study);
        await File.WriteAllTextAsync(_workspace.Study, text.Replace("buckling: {modes: 1}", "static: {}"));
        var piped = await _workspace.Call("run", _workspace.Study);
        var drawn = await _workspace.Call(screenWidth: 120, "results", "panel");
        Assert.Equal((0, 0), (piped.Status, drawn.Status));
        Assert.DoesNotContain("Best", piped.Error + drawn.Output);
    }

    [Fact]
    public async Task An_override_makes_a_revision_that_reuses_rows_and_leaves_the_earlier_one()
    {
        await _workspace.Call("run", _workspace.Study);
        Assert.Contains("1 new, 1 reused", (await _workspace.Call("run", _workspace.Study, "--set", "t=[3, 4]")).Error);
        Assert.Equal([3, 4], (await _workspace.Call("results", "panel", "--format", "json")).Numbers("t"));
        Assert.Equal([1, 3, 2], (await _workspace.Call("results", "panel", "--revision", "1", "--format", "json")).Numbers("t"));
        AssertRefused(await _workspace.Call("results", "panel", "--revision", "3"), "latest is 2");
        AssertRefused(await _workspace.Call("status", "pane"), "Its studies are: panel");
    }

    [Fact]
    public async Task A_failed_point_gives_status_1_and_its_reason()
    {
        var run = await _workspace.Call("run", _workspace.Study, "--set", "t=1", "--set", "r=[20, 500]", "--format", "json");
        Assert.Equal(1, run.Status);
        var reason = $"Point 1 failed: {run.Rows[1].GetProperty("message").GetString()}";
        Assert.Contains(reason, run.Error);
        Assert.Contains(reason, (await _workspace.Call("status", "panel")).Error);
    }

    [Fact]
    public async Task A_screen_shows_the_ten_best_designs_in_the_columns_that_fit()
    {
        var run = await _workspace.Call(screenWidth: 26, "run", _workspace.Study, "--set", "t={from: 1, to: 12, step: 1}");
        var rows = run.Output.Split('\n')
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words is [var first, ..] && int.TryParse(first, out _));
        Assert.Equal(Enumerable.Range(3, 10).Reverse(), rows.Select(words => int.Parse(words[1], provider: null)));
        Assert.Contains("--top", run.Error);
    }

    [Theory]
    [InlineData("--sort", "weight", "no column 'weight'")]
    [InlineData("--columns", "t,", "no column ''")]
    [InlineData("--where", "t >", "--where")]
    [InlineData("--top", "0", "from 1")]
    [InlineData("--workers", "two", "from 1")]
    [InlineData("--set", "t", "T0=30")]
    [InlineData("--set", "thickness=1", "thickness")]
    [InlineData("--format", "xml", "xml")]
    [InlineData("--output", "rows.xlsx", "--format")]
    [InlineData("--output", "no/such/folder/rows.csv", "folder does not exist")]
    [InlineData("--colour", "red", "--colour")]
    public async Task A_wrong_call_is_refused_before_any_work(string option, string value, string cause)
    {
        AssertRefused(await _workspace.Call("run", _workspace.Study, option, value), cause);
        Assert.False(Directory.Exists(_workspace.Data));
    }

    [Fact]
    public async Task A_wrong_or_missing_study_is_refused_before_any_work()
    {
        var answer = await _workspace.Call("run", _workspace.Study, "--format", "json", "--output", _workspace.Study);
        AssertRefused(answer, "reads that file");
        await File.AppendAllTextAsync(_workspace.Study, "\nmaterails: {}\n");
        AssertRefused(await _workspace.Call("run", _workspace.Study), "panel.yaml:13");
        AssertRefused(await _workspace.Call("run", _workspace.PathOf("absent.yaml")), "absent.yaml");
        Assert.False(Directory.Exists(_workspace.Data));
    }

    [Fact]
    public async Task Looking_for_studies_makes_no_store()
    {
        Assert.Empty((await _workspace.Call("list", "--format", "json")).Rows);
        AssertRefused(await _workspace.Call("results", "panel"), "no store");
        Assert.False(Directory.Exists(_workspace.Data));
    }

    private static void AssertRefused(CommandResult answer, string cause)
    {
        Assert.Contains(cause, answer.Error);
        Assert.Equal((2, ""), (answer.Status, answer.Output));
    }
}
