using System.Text.Json;

namespace PlateSweep.Cluster.Tests;

public sealed class OutageTests
{
    [Fact]
    public async Task A_silo_reports_a_read_only_spell_works_on_after_it_and_stops_without_its_database()
    {
        using var server = new PostgresServer();
        using var workspace = new Workspace(server.NewDatabase());
        using var http = Loopback.NewHttpClient();
        var silo = await workspace.Serve();
        await workspace.Call("run", workspace.Study, "--set", SampleStudies.EndlessThicknesses, "--detach");
        await workspace.WaitForRows(0);
        Task UntilMetric(string name, string label, Func<double, bool> holds) =>
            Wait.Until(async () => holds((await silo.Metrics()).Value(name, label)), () => workspace.Log);

        // A study that counted these refusals as faults would give up within two seconds.
        using (Spell.ReadOnly(server))
        {
            await UntilMetric("database_outage_seconds_total", "read_only", seconds => seconds >= 3);
            Assert.Equal(0, (await silo.Metrics()).Value("database_writable"));
            Assert.Contains("is read-only, and running studies wait", (await workspace.Call("status", "panel")).Error);
            var shown = JsonElement.Parse(await http.GetStringAsync(new Uri(silo.Web, "/api/studies/panel")));
            Assert.Equal("running", $"{shown.GetProperty("state")}");
            Assert.EndsWith("The database is read-only.", $"{shown.GetProperty("remark")}");
        }

        await workspace.WaitForRows(workspace.Done);
        await UntilMetric("database_writable", "", writable => writable == 1);

        server.Crash();
        await UntilMetric("database_outage_seconds_total", "unreachable", seconds => seconds >= 3);
        Assert.Equal("ok\n", await silo.Health());
        Assert.Contains("The database does not answer.", silo.Log);
        Assert.DoesNotContain("at Npgsql.", silo.Log);

        var exit = await silo.Terminate();
        Assert.Equal(0, exit.Status);
        Assert.Contains("could not leave its cluster in time", exit.Error);
    }
}
