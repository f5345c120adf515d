namespace PlateSweep.Benchmarks.Chaos;

/// <summary>A study that runs under the faults.</summary>
internal sealed record Workload(string Name, string Text)
{
    /// <summary>Many small models, each of which one worker solves.</summary>
    public static Workload Whole(int points) => new("whole", Panel(points, size: "25", "static: {}, buckling: {modes: 1}"));

    /// <summary>A few models that fit no single silo of a <see cref="SupervisedCluster"/>.</summary>
    public static Workload Split(int points) => new("split", Panel(points, size: "2", "static: {}"));

    private static string Panel(int points, string size, string analyses) => $$$"""
        parameters: {angle: {from: 0, to: 60, count: {{{points}}} } }
        materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}}
        laminate: {material: cfrp, ply_thickness: 0.5, layup: "[±<angle|30>]s"}
        geometry: {outline: {rectangle: {width: 100, height: 100} } }
        supports: [{edges: outline, type: simply_supported}]
        loads: [{edges: outline, resultants: {Nxx: -1}}, {pressure: 0.001}]
        mesh: {size: {{{size}}} }
        method: {order: 4}
        analyses: { {{{analyses}}} }
        """;
}
