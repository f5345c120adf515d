namespace PlateSweep.Cluster.Tests;

public sealed class CancelTests(PostgresServer server) : IClassFixture<PostgresServer>
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_study_that_is_cancelled_with_no_silo_up_stays_stopped_until_it_is_run(bool isKilled)
    {
        using var workspace = new Workspace(server.NewDatabase());
        string[] run = ["run", workspace.Study, "--set", SampleStudies.EndlessThicknesses, "--detach"];
        var silo = await workspace.Serve();
        Assert.Equal(0, (await workspace.Call(run)).Status);
        await workspace.WaitForRows(moreThan: 0);
        if (isKilled)
        {
            silo.Kill();
        }
        else
        {
            await silo.Terminate();
        }

        var cancelled = await workspace.Call("cancel", "panel");
        var rows = workspace.Done;
        Assert.Equal(0, cancelled.Status);
        Assert.StartsWith($"Cancelled panel: {rows} of", cancelled.Error);

        // Asking activates the grain, which would carry on if it were on record as running.
        await workspace.Serve();
        var status = await workspace.Call("status", "panel", "--format", "json");
        Assert.Equal(("stopped", rows), (status.Rows[0].GetProperty("state").GetString(), workspace.Done));

        Assert.Equal(0, (await workspace.Call(run)).Status);
        await workspace.WaitForRows(rows);
    }
}
