using System.Net;

namespace PlateSweep.Cluster.Tests;

public sealed class MemoryShortageTests
{
    /// <summary>168 MB, of which models may take 134.</summary>
    private const string SmallHeap = "0xA000000";

    [Fact]
    public async Task A_point_that_fails_for_memory_is_refused_on_a_page_and_solved_by_a_run_with_more()
    {
        var study = SampleStudies.HoledPlate("[100, 2.7, -1]")
            .Replace("size: 100", "size: t")
            .Replace("thickness: t", "thickness: 2");
        using var workspace = new Workspace(study: study);
        using var http = Loopback.NewHttpClient();
        workspace.Variables["DOTNET_GCHeapHardLimit"] = SmallHeap;
        var silo = await workspace.Serve();
        var first = await workspace.Call("run", workspace.Study, "--format", "json");
        Assert.Equal(["ok", "failed", "failed"], StatusesOf(first));
        Assert.Contains("run the study again with more memory", first.Error);

        using var small = await http.GetAsync(new Uri(silo.Web, "/api/studies/panel/points/0"));
        using var large = await http.GetAsync(new Uri(silo.Web, "/api/studies/panel/points/1"));
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.InsufficientStorage), (small.StatusCode, large.StatusCode));
        Assert.Contains("The model needs about", await large.Content.ReadAsStringAsync());
        Assert.Equal(0, (await silo.Metrics()).Value("memory_reserved_bytes"));

        // The grain of the finished study is still active, and takes the point up again.
        Assert.Contains("1 new, 2 reused, 2 failed", (await workspace.Call("run", workspace.Study)).Error);

        // So does a point whose mesh alone is too large.
        string[] tooFine = ["run", workspace.Write("fine.yaml", study), "--set", "t=[100, 0.5]"];
        Assert.Contains("Making it takes", (await workspace.Call(tooFine)).Error);
        Assert.Contains("1 new, 1 reused, 1 failed", (await workspace.Call(tooFine)).Error);

        await silo.Terminate();
        var withMore = await workspace.Call("run", workspace.Study, "--format", "json");
        Assert.Equal(["ok", "ok", "failed"], StatusesOf(withMore));
        Assert.Contains("1 new, 2 reused, 1 failed", withMore.Error);
    }

    private static IEnumerable<string?> StatusesOf(CommandResult run) =>
        run.Rows.Select(row => row.GetProperty("status").GetString());
}
