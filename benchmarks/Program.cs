using System.CommandLine;
using PlateSweep.Benchmarks.Accuracy;
using PlateSweep.Benchmarks.Chaos;
using PlateSweep.Benchmarks.Results;
using PlateSweep.Benchmarks.Scheduling;
using PlateSweep.Benchmarks.Speed;

var benchmarks = new RootCommand("PlateSweep's benchmarks. Their figures are in docs/.")
{
    AccuracyBenchmark.Command(),
    ChaosBenchmark.Command(),
    FootprintBenchmark.Command(),
    MillionBenchmark.Command(),
    ResultsBenchmark.Command(),
    ResumeBenchmark.Command(),
    ScalingBenchmark.Command(),
    SpeedBenchmark.Command(),
    SplitBenchmark.Command(),
    ThroughputBenchmark.Command(),
};
return await benchmarks.Parse(args).InvokeAsync();
