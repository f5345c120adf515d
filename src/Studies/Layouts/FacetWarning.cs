using PlateSweep.Geometry.Files;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Layouts;

/// <summary>
/// Warns of hinges and sliding supports on a faceted curve. Each kink holds such an edge like a corner, and ever finer
/// polygons do not tend to the curved plate (Babuška's paradox).
/// </summary>
internal static class FacetWarning
{
    /// <summary>In degrees. The corners of a dodecagon are still taken for those of a coarse circle.</summary>
    private const double WidestKink = 31;

    /// <summary>In radians. Parabolas that follow one curve meet at less than this, and do no harm.</summary>
    private const double BetweenCurves = 0.02;

    public static void Give(Setting<Domain> domain, Setting<Support[]> supports, Origin origin, Scope scope)
    {
        var cases = scope.Survey(
            Setting.Of("", [domain, supports], values => (Domain: domain.At(values), Supports: supports.At(values))))
            .DistinctBy(entry => (entry.Domain, string.Join(';', entry.Supports.Select(Kind))));
        foreach (var (plate, held) in cases)
        {
            var edges = ((FileDomain)plate).File.Mesh.Edges;
            var kinks = Facets.Joints(edges)
                .Select(joint => (Before: edges[joint.Before], After: edges[joint.After], Angle: Math.Abs(joint.Angle)))
                .Where(joint =>
                    joint.Angle > (joint.Before.Curve.IsStraight && joint.After.Curve.IsStraight ? Facets.InLine : BetweenCurves)
                    && joint.Angle < double.DegreesToRadians(WidestKink) && FeelsKinks(joint.Before, held)
                        && FeelsKinks(joint.After, held))
                .ToList();
            if (kinks.Count > 1)
            {
                var widest = double.RadiansToDegrees(kinks.Max(kink => kink.Angle));
                scope.Warn(origin,
                    $"a supported edge has {kinks.Count} kinks of up to {widest:G2} degrees, as at {kinks[0].After.Curve.Start}. "
                    + "Each holds it like a corner, so if the edge stands for a curve, the plate is too stiff. "
                    + $"In that case add 'round_kinks: {Math.Ceiling(widest + 1)}' to 'mesh', or export second-order cells.");
            }
        }
    }

    private static string Kind(Support support) => string.Join(',', support.Components.Select(component => $"{component}")
        .Concat((support.Place as OnEdges)?.Names ?? []));

    private static bool FeelsKinks(MeshEdge edge, Support[] supports)
    {
        var held = supports
            .Where(support => support.Place is OnEdges place && place.Names.Any(edge.Names.Contains)
                && (place.Where?.Invoke(edge.Curve.At(0.5)) ?? true))
            .SelectMany(support => support.Components).ToHashSet();
        int Count(params Component[] components) => components.Count(held.Contains);
        var turns = Count(Component.ThetaX, Component.ThetaY, Component.ThetaNormal, Component.ThetaTangent) < 2;
        var slides = Count(Component.U, Component.V, Component.UNormal, Component.UTangent) < 2;
        return (turns && Count(Component.W, Component.ThetaNormal, Component.ThetaTangent) > 0)
            || (slides && Count(Component.UNormal, Component.UTangent) > 0);
    }
}
