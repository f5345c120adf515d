namespace PlateSweep.StudyClient.Tests;

public sealed class ProcessTests : IDisposable
{
    private const string Endless = SampleStudies.EndlessThicknesses;

    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    [Fact]
    public async Task After_a_kill_the_same_command_finishes_and_says_what_it_reused()
    {
        const int Points = 1500;
        string[] command = ["run", _workspace.Study, "--set", $"t={{from: 1, to: 2, count: {Points}}}", "--format", "json"];
        var process = _workspace.Start(command);
        await _workspace.WaitForRows(moreThan: 0);
        process.Kill();
        var kept = _workspace.Done;
        Assert.InRange(kept, 1, Points - 1);

        var resumed = await _workspace.Start(command).WaitForExit();
        Assert.Equal(0, resumed.Status);
        Assert.Contains($"{Points - kept} new, {kept} reused", resumed.Error);
        Assert.Equal(Enumerable.Range(0, Points).Select(point => (double)point), resumed.Numbers("point"));

        // A thicker plate buckles later, so a row stored under the wrong point would break the order.
        Assert.Equal(resumed.Numbers("buckling_1").Distinct().Order(), resumed.Numbers("buckling_1"));
    }

    [Fact]
    public async Task A_run_listens_on_loopback_only_shares_its_store_and_stops_cleanly_when_told()
    {
        var process = _workspace.Start("run", _workspace.Study, "--set", Endless, "--workers", "1");
        await _workspace.WaitForRows(moreThan: 0);
        Assert.Equal(["0100007F"], process.ListeningAddresses());
        Assert.Contains("running", (await _workspace.Call("status", "panel")).Output);
        Assert.Equal([1, 3, 2], (await _workspace.Call("run", _workspace.Study, "--format", "json")).Numbers("t"));

        // Ctrl-C is handled as SIGTERM is. It cannot be sent here, since the children of a background job ignore it.
        var answer = await process.Terminate();
        Assert.Equal((1, ""), (answer.Status, answer.Output));
        var status = await _workspace.Call("status", "panel", "--revision", "1", "--format", "json");
        Assert.Equal("stopped", status.Rows[0].GetProperty("state").GetString());
        Assert.Contains($"{status.Numbers("done")[0]} of 10000000 points are stored", answer.Error);
    }

    [Theory]
    [InlineData("t=[1, 2]", "finished", 0)]
    [InlineData(Endless, "running", 1)]
    public async Task A_run_with_pages_serves_them_until_it_is_told_to_stop(string points, string state, int status)
    {
        var address = $"http://127.0.0.1:{Loopback.FreePort()}";
        var process = _workspace.Start("run", _workspace.Study, "--set", points, "--workers", "1", "--ui", "--urls", address);
        await _workspace.WaitForRows(moreThan: 1);
        await process.WaitToLog(status == 0 ? "The pages stay at" : "Watch it at");
        using var http = Loopback.NewHttpClient();
        Assert.Contains($"\"state\":\"{state}\"", await http.GetStringAsync($"{address}/api/studies"));

        var answer = await process.Terminate();
        Assert.Contains($"Watch it at {address}", answer.Error);
        var summary = status == 0 ? "Finished 2 points" : $"{_workspace.Done} of 10000000 points are stored. The same";
        Assert.Contains(summary, answer.Error);
        Assert.Equal(status, answer.Status);
    }

    [Fact]
    public async Task Two_runs_of_one_revision_solve_it_once()
    {
        Task<CommandResult> Run() => _workspace.Call("run", _workspace.Study, "--format", "json");
        var answers = await Task.WhenAll(Task.Run(Run), Task.Run(Run));
        Assert.Equal([0, 0], answers.Select(answer => answer.Status));
        Assert.Equal(answers[0].Output, answers[1].Output);
        Assert.Single(answers, answer => answer.Error.Contains("0 new, 3 reused", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("cancel", "Cancelled panel: ", 1)]
    [InlineData("delete", "Deleted revision 1 of panel", 0)]
    public async Task Cancel_and_delete_stop_a_run_in_another_process(string command, string report, int studiesLeft)
    {
        var process = _workspace.Start("run", _workspace.Study, "--set", Endless, "--workers", "1");
        await _workspace.WaitForRows(moreThan: 0);
        Assert.Contains(report, (await _workspace.Call(command, "panel")).Error);
        Assert.Contains("Stopped.", (await process.WaitForExit()).Error);
        Assert.Equal(studiesLeft, (await _workspace.Call("list", "--format", "json")).Rows.Count);
    }
}
