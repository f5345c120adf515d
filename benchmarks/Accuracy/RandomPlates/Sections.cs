using PlateSweep.Benchmarks.Accuracy.Cases;

namespace PlateSweep.Benchmarks.Accuracy.RandomPlates;

/// <summary>Random sections of a study, for a <see cref="Planform"/>.</summary>
internal static class Sections
{
    public const string Clamped = "supports: [{edges: outline, type: clamped}]";
    public const string Hard = "supports: [{edges: outline, type: simply_supported}]";
    public const string Soft = "supports: [{edges: outline, fix: [w]}]";

    public static readonly string Pressure = $"loads: [{{pressure: 0.001 * (1 + x / {Planform.Size})}}]";

    public static string Laminate(Draw draw)
    {
        var angle = draw.Between(-90, 90);
        var axis = 30 * draw.Below(4);
        var steered = $"<{draw.Between(0, 90)}|{draw.Between(0, 90)}>";
        var (lamina, layup, plies) = draw.Choose<(Lamina, string, int)>(
            ("metal", () => (Lamina.Metal, "[0]", 1)),
            ("off-axis", () => (Lamina.Carbon, $"[{angle}]", 1)),
            ("steered", () => (Lamina.Carbon, $"[±{axis}{steered}]s", 4)),
            ("steered-unsymmetric", () => (Lamina.Carbon, $"[±{axis}{steered}/{angle}]", 3)),
            ("unsymmetric", () => (Lamina.Carbon, $"[{angle}/0/90]", 3)));
        return $$"""
            {{lamina.Text}}
            laminate: {material: ply, ply_thickness: {{Draw.Rounded(draw.Thickness(Planform.Size) / plies)}}, layup: "{{layup}}"}
            """;
    }

    public static string Supports(Draw draw, Figure outline) => outline.Sides is [var first, _, var third, ..]
        ? draw.Choose<string>(
            ("clamped", () => Clamped),
            ("hard", () => Hard),
            ("soft", () => Soft),
            ("cantilever", () => $"supports: [{{edges: {first}, type: clamped}}]"),
            ("mixed", () => $"supports: [{{edges: {first}, type: clamped}}, {{edges: {third}, type: simply_supported}}]"))
        : draw.Choose<string>(("clamped", () => Clamped), ("hard", () => Hard), ("soft", () => Soft));

    /// <summary>Mostly compression. A clamped outline would take edge forces itself, so that plate is heated.</summary>
    public static string InPlaneLoad(Draw draw, string supports) => supports == Clamped
        ? "loads: [{temperature: 1}]"
        : $"loads: [{{edges: outline, resultants: {{Nxx: -1, Nyy: {draw.Between(-1, 0.5)}, Nxy: {draw.Between(-1, 1)}}}}}]";
}
