using System.CommandLine;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>The table of docs/performance.md, with each peer measured in the same run.</summary>
internal static class SpeedBenchmark
{
    private static readonly string[] All = ["sweeps", "kernels", "large", "start"];

    public static Command Command()
    {
        var parts = new Argument<string[]>("parts")
        {
            Description = "What to measure; all by default.",
            DefaultValueFactory = _ => All,
        };
        var published = new Option<string>("--published")
        {
            Description = "The folder of a published command, to time in place of this build.",
        };
        var command = new Command("speed", "Sweeps, kernels and large models against CalculiX, OpenBLAS and CHOLMOD.")
        {
            parts.AcceptOnlyFromAmong(All), published,
        };
        command.SetAction(given =>
        {
            ProductProcess.Folder = given.GetValue(published) ?? ProductProcess.Folder;
            return Run(given.GetValue(parts) ?? All);
        });
        return command;
    }

    private static async Task Run(string[] parts)
    {
        Report.Begin();
        if (parts.Contains("sweeps"))
        {
            await Sweeps.Run();
        }

        if (parts.Contains("kernels"))
        {
            OpenBlasPeer.Configure();
            OpenBlasPeer.Run();
            CholmodPeer.Run();
        }

        if (parts.Contains("large"))
        {
            SinglePoints.Large();
        }

        if (parts.Contains("start"))
        {
            SinglePoints.Small();
        }
    }
}
