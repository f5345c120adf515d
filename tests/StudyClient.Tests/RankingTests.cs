using System.Text.Json;
using System.Xml.Linq;

namespace PlateSweep.StudyClient.Tests;

/// <summary>Filters, orders and fronts, on the rows of real studies.</summary>
public sealed class RankingTests : IDisposable
{
    private const string Plate = """
        materials:
          cfrp: {E1: 161000, E2: 11380, nu12: 0.32, G12: 5170, density: 1.57e-9, Xt: 2560, Xc: 1590, Yt: 73, Yc: 185, S: 90}
        geometry: {outline: {rectangle: {width: 300, height: 300}}}
        supports: [{edges: outline, type: simply_supported}]
        method: {order: 4}

        """;

    private const string Signs = """
        parameters: {N: [-20, 20, 0, 1 / 0.02]}
        laminate: {material: cfrp, ply_thickness: "if(N == 50, -1, 0.184)", layup: "[±45/0/90]2s"}
        loads: [{edges: outline, resultants: {Nxx: N}}]
        analyses: {static: {failure: hashin}, buckling: {modes: 2}}
        outputs:
          RF: min(buckling_1, reserve_factor)
          Ncr: 20 * buckling_1
          loss: -RF
          gap: buckling_2 / buckling_1
        """;

    private readonly Workspace _workspace = new();

    public void Dispose() => _workspace.Dispose();

    /// <summary>The points are in compression, in tension, unloaded, and failed.</summary>
    [Fact]
    public async Task A_plate_that_cannot_buckle_or_break_is_empty_in_files_and_unbounded_elsewhere()
    {
        var run = await Run(Signs);
        Assert.Contains("Best design: Ncr = infinity at point 1", run.Error);
        Assert.Equal(run.Rows[1].GetProperty("reserve_factor").GetDouble(), run.Rows[1].GetProperty("RF").GetDouble());
        foreach (var column in (string[])["buckling_1", "buckling_2", "reserve_factor", "RF", "Ncr", "loss", "gap"])
        {
            Assert.Equal(JsonValueKind.Null, run.Rows[2].GetProperty(column).ValueKind);
        }

        // The database applies the first filter of each pair, and the command the second.
        foreach (var column in (string[])["buckling_1", "buckling_2", "reserve_factor", "RF", "Ncr", "-loss"])
        {
            Assert.Equal([0, 1, 2], await Points("--where", $"{column} >= 1"));
            Assert.Equal([0, 1, 2], await Points("--where", $"atan({column}) > 0.5"));
        }

        Assert.Equal([0], await Points("--where", "gap > 0"));
        Assert.Equal([0], await Points("--where", "Ncr < 1e9"));
        Assert.Equal([2, 1, 0, 3], await Points("--sort", "RF", "--descending"));
        Assert.Equal([2, 1, 0, 3], await Points("--sort", "loss"));
        Assert.Equal([1], await Points("--pareto", "max:Ncr,max:N"));
        var csv = await _workspace.Call("results", "panel", "--columns", "buckling_1", "--where", "point > 0", "--format", "csv");
        Assert.Equal("buckling_1\n\"\"\n\"\"\n\"\"\n", csv.Output);
        Assert.Contains("2 with no buckling not shown to scale", await Plot("--x", "N", "--y", "buckling_1"));
    }

    [Fact]
    public async Task A_mode_that_was_not_asked_for_is_not_unbounded()
    {
        await Run("""
            parameters: {n: [1, 2]}
            laminate: {material: cfrp, ply_thickness: 0.184, layup: "[0/90]s"}
            loads: [{edges: outline, resultants: {Nxx: -1}}]
            analyses: {buckling: {modes: n}}
            """);
        Assert.Equal([1], await Points("--where", "buckling_2 > 0"));
    }

    [Fact]
    public async Task Masses_that_differ_by_round_off_are_equal()
    {
        var run = await Run("""
            parameters: {stack: ["[±45/0_6]s", "[0/90]4s"]}
            laminate: {material: cfrp, ply_thickness: 0.184, layup: $stack}
            loads: [{edges: outline, resultants: {Nxx: -100}}]
            analyses: {buckling: {}}
            objective: {minimize: mass}
            """);
        Assert.NotEqual(run.Numbers("mass")[0], run.Numbers("mass")[1]);
        Assert.DoesNotContain("Best design", run.Error);
        Assert.Equal([0], await Points("--pareto", "min:mass,max:buckling_1"));
        Assert.Equal([0], await Points("--pareto", "max:buckling_1,max:mass"));
        Assert.Equal([0, 1], await Points("--pareto", "min:mass"));
        Assert.Contains("Pareto front of 1:", await Plot("--x", "mass", "--y", "buckling_1"));
    }

    /// <summary>The reference has no difference to draw, so its size is missing from the axis.</summary>
    [Fact]
    public async Task A_convergence_plot_over_the_cell_size_measures_against_the_finest_mesh()
    {
        await Run("""
            parameters: {h: [300, 150, 100, 20]}
            laminate: {material: cfrp, ply_thickness: 0.184, layup: "[0/90]s"}
            loads: [{edges: outline, resultants: {Nxx: -1}}]
            mesh: {size: h}
            analyses: {buckling: {}}
            """);
        await Plot("--kind", "convergence", "--x", "h");
        var labels = XElement.Load(_workspace.PathOf("plot.svg")).Descendants().Select(element => element.Value.Trim()).ToList();
        Assert.Contains("300", labels);
        Assert.DoesNotContain("20", labels);
    }

    private Task<CommandResult> Run(string sections)
    {
        File.WriteAllText(_workspace.Study, Plate + sections);
        return _workspace.Call("run", _workspace.Study, "--format", "json");
    }

    private async Task<List<double>> Points(params string[] options) =>
        (await _workspace.Call(["results", "panel", "--format", "json", .. options])).Numbers("point");

    private async Task<string> Plot(params string[] options)
    {
        var answer = await _workspace.Call(["plot", "panel", "--output", _workspace.PathOf("plot.svg"), .. options]);
        Assert.True(answer.Status == 0, answer.Error);
        return XElement.Load(_workspace.PathOf("plot.svg")).Value;
    }
}
