using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Exact;

namespace PlateSweep.Benchmarks.Accuracy.Families;

/// <summary>The supports must carry the whole of a local load, on the area or on a free edge.</summary>
internal static class ReactionCases
{
    // Every outline holds the rectangle from the origin to this corner, and has its lower side as a free edge.
    private const double Width = 200;
    private const double Height = 120;

    private const double Force = 100;

    public static AccuracyCase Balance(Draw draw)
    {
        var (outline, free, held) = DrawOutline(draw);
        var layup = Layup.DrawOrthotropic(draw, draw.Thickness(Width));
        var axis = draw.Choose<string>(("across", () => "z"), ("in-plane", () => "x"));
        var support = axis == "x" ? "type: clamped" : draw.OneOf("type: clamped", "type: simply_supported", "fix: [w]");
        var (load, total) = draw.Below(3) == 0 ? DrawOnEdge(draw, free, axis) : DrawOnArea(draw, axis);
        var study = $$"""
            {{layup.Text}}
            geometry:
              outline: {{outline}}
            supports: [{{{support}}, edges: [{{string.Join(", ", held)}}]}]
            loads: [{{load}}]
            analyses:
              static: {}
            outputs: {carried: "{{string.Join(" + ", held.Select(edge => $"reaction_{axis}('{edge}')"))}}"}
            """;
        return new AccuracyCase(draw.Description, study, new Dictionary<string, double> { ["carried"] = -total });
    }

    private static (string Outline, string Free, string[] Held) DrawOutline(Draw draw)
    {
        var right = draw.Between(Width + 20, Width + 80);
        var top = draw.Between(Height + 20, Height + 80);
        return draw.Choose<(string, string, string[])>(
            ("rectangle", () => (
                $"{{rectangle: {{width: {Width}, height: {Height}, center: [{Width / 2}, {Height / 2}]}}}}",
                "bottom",
                ["left", "right"])),
            ("trapezoid", () => (
                $"{{polygon: [[0, 0], [{right}, 0], [{Width}, {Height}], [0, {top}]]}}", "edge1", ["edge2", "edge3", "edge4"])),
            ("L", () => (
                $"{{polygon: [[0, 0], [{Width}, 0], [{Width}, {Height}], [80, {Height}], [80, {top}], [0, {top}]]}}",
                "edge1",
                ["edge2", "edge5", "edge6"])),
            ("arch", () => (
                $"{{path: {{start: [0, 0], segments: [{{line: [{Width}, 0], name: sill}}, " +
                $"{{arc: [0, 0], through: [{Width}, {top}], name: arch}}]}}}}",
                "sill",
                ["arch"])));
    }

    private static (string Load, double Total) DrawOnArea(Draw draw, string axis)
    {
        var spot = Spots.Place(draw, Width, Height).Carrying(Force);
        return ($"{{area_force: {{{axis}: \"{spot.Formula}\"}}}}", spot.Total);
    }

    private static (string Load, double Total) DrawOnEdge(Draw draw, string edge, string axis)
    {
        var reach = draw.LogBetween(0.005 * Width, 0.1 * Width);
        var center = draw.Between(4 * reach, Width - 4 * reach);
        var (formula, total) = draw.Choose<(string, double)>(
            ("edge-patch", () => ($"if(abs(x - {center}) < {reach}, 1, 0)", 2 * reach)),
            ("edge-tent", () => ($"max(0, 1 - abs(x - {center}) / {reach})", reach)),
            ("edge-bell", () => ($"exp(-((x - {center}) / {reach})^2)", Math.Sqrt(Math.PI) * reach)));
        draw.Note($"{200 * reach / Width:F1}%");
        return ($"{{edges: {edge}, force: {{{axis}: \"{formula}\"}}}}", total);
    }
}
