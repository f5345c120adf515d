using System.Text.RegularExpressions;

namespace PlateSweep.Telemetry.Tests;

public sealed class AlertTests
{
    [Fact]
    public async Task Each_alert_fires_on_its_fault_and_on_no_other()
    {
        var cases = Checkout.PathOf("tests/Telemetry.Tests/alert-cases.yml");
        Assert.Contains("SUCCESS", await ChildProcess.Run(Programs.Installed("promtool", "prometheus", "test", "rules", cases)));
    }

    [Fact]
    public async Task A_silo_has_every_metric_that_an_alert_reads()
    {
        using var workspace = FourPoints.NewWorkspace();
        var page = await (await workspace.Serve()).Metrics();
        var names = Regex.Matches(Checkout.Text("deploy/prometheus/alerts.yml"), @"platesweep_(\w+)");
        Assert.NotEmpty(names);
        Assert.All(
            names.Select(name => name.Groups[1].Value),
            name => Assert.Equal(name is "database_writable" ? 1 : 0, page.Value(name)));
    }
}
