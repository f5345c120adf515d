using PlateSweep.Silo.Charts.Building;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Kinds;

/// <summary>Every kind of chart. One that is listed here has a tab on a study's page, and a word for --kind.</summary>
internal static class ChartKinds
{
    public static IReadOnlyList<ChartKind> All { get; } =
    [
        new HeatMapChart(),
        new LineChart(),
        new ConvergenceChart(),
        new ScatterChart(),
        new ParallelChart(),
    ];

    public static ChartKind? Find(string? name) => All.FirstOrDefault(kind => kind.Name == name);

    /// <summary>The kind that draws a view which a study suggests.</summary>
    public static ChartKind Of(ViewKind view) =>
        All.First(kind => kind.Name.Equals(view.ToString(), StringComparison.OrdinalIgnoreCase));
}
