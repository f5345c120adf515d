using System.Xml.Linq;

namespace PlateSweep.StudyClient.Tests;

public sealed class PictureTests
{
    [Fact]
    public async Task Pictures_and_exports_say_what_they_show()
    {
        using var workspace = new Workspace();
        await workspace.Call("run", workspace.Study, "--set", "r=[20, 30]");
        async Task<string> Words(params string[] options)
        {
            var answer = await workspace.Call(["plot", "panel", "--output", workspace.PathOf("plot.svg"), .. options]);
            Assert.True(answer.Status == 0, answer.Error);
            return XElement.Load(workspace.PathOf("plot.svg")).Value;
        }

        Assert.Contains("r = 30", await Words());
        Assert.Contains("where t<3", await Words("--where", "t<3"));
        Assert.Contains("at t = 3", await Words("--kind", "heatmap"));
        Assert.Contains("Pareto front", await Words("--x", "seconds", "--y", "buckling_1"));
        Assert.Contains("buckling_1 = ", await Words("--point", "best"));
        Assert.Contains(
            "sigma_1 at the top of ply 1", await Words("--point", "0", "--show", "sigma_1", "--ply", "1", "--height", "1"));
        Assert.Contains("no 'Nx'", (await workspace.Call("plot", "panel", "--point", "0", "--show", "Nx")).Error);
        Assert.Contains("from 0 to 5", (await workspace.Call("export", "panel", "--point", "6")).Error);
        var exported = await workspace.Call("export", "panel", "--point", "1", "--output", workspace.PathOf("job.inp"));
        Assert.Equal(0, exported.Status);
        Assert.Contains("*BUCKLE", await File.ReadAllTextAsync(workspace.PathOf("job.inp")));
    }
}
