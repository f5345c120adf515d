using System.CommandLine;
using PlateSweep.Benchmarks.Scheduling;

var benchmarks = new RootCommand("PlateSweep's benchmarks. Their figures are in docs/.")
{
    FootprintBenchmark.Command(),
    MillionBenchmark.Command(),
    ResumeBenchmark.Command(),
    ScalingBenchmark.Command(),
    SplitBenchmark.Command(),
    ThroughputBenchmark.Command(),
};
return await benchmarks.Parse(args).InvokeAsync();
