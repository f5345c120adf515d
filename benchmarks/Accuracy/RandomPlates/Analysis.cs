namespace PlateSweep.Benchmarks.Accuracy.RandomPlates;

/// <summary>The section of a study that asks for an analysis, and the results that it gives.</summary>
internal sealed record Analysis(string Text, params string[] Columns)
{
    public static readonly Analysis Static = new("analyses: {static: {}}", "max_deflection", "strain_energy");
    public static readonly Analysis Buckling = new("analyses: {buckling: {modes: 2}}", "buckling_1", "buckling_2");
    public static readonly Analysis Vibration =
        new("analyses: {vibration: {modes: 4}}", "frequency_1", "frequency_2", "frequency_3", "frequency_4");
}
