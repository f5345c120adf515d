using PlateSweep.Geometry.Files;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Loading;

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

    public static void Check(PlateGeometry geometry, Setting<Support[]> supports, Origin origin, Scope scope)
    {
        var plates = Setting.Of("", [geometry.Domain, supports], values =>
            (Domain: geometry.Domain.At(values), Supports: supports.At(values)));
        var samples = geometry.IsFile ? scope.ValuesOf(plates) : scope.ValuesOf(plates, Scope.FewSamples);
        var warnings = samples
            .DistinctBy(plate => (plate.Domain, string.Join(';', plate.Supports.Select(Signature))))
            .Select(plate => Describe(plate.Domain, plate.Supports))
            .OfType<string>();

        // Each file has a warning of its own, for each may have to be exported again.
        foreach (var warning in geometry.IsFile ? warnings : warnings.Take(1))
        {
            scope.Warn(origin, warning);
        }
    }

    private static string? Describe(Domain domain, Support[] supports)
    {
        var isFile = domain is FileDomain;
        var edges = domain.BoundaryEdges();
        var kinks = Facets.Joints(edges).FindAll(joint =>
            IsSlight(edges[joint.Before], edges[joint.After], Math.Abs(joint.Angle))
            && IsStiffenedByKinks(edges[joint.Before], supports, isFile)
            && IsStiffenedByKinks(edges[joint.After], supports, isFile));

        // A shape is drawn by hand, and one or two slight corners in a row are likely meant.
        var starts = kinks.Select(kink => kink.Before).ToHashSet();
        var ends = kinks.Select(kink => kink.After).ToHashSet();
        var hasThreeInARow = kinks.Exists(kink => ends.Contains(kink.Before) && starts.Contains(kink.After));
        var isFaceted = isFile ? kinks.Count >= 2 : hasThreeInARow;
        if (!isFaceted)
        {
            return null;
        }

        var widest = double.RadiansToDegrees(kinks.Max(kink => Math.Abs(kink.Angle)));
        var example = edges[kinks[0].After].Curve.Start;
        return $"a supported edge has {kinks.Count} kinks of up to {widest:G2} degrees, as at {example}. "
            + "Each holds it like a corner, so if the edge stands for a curve, the plate is too stiff. "
            + $"In that case add 'round_kinks: {Math.Ceiling(widest + 1)}' to 'mesh', or "
            + (isFile ? "export second-order cells." : "draw the curve itself. If the corners are real, add 'round_kinks: 0'.");
    }

    private static bool IsSlight(MeshEdge before, MeshEdge after, double angle) =>
        angle > (before.Curve.IsStraight && after.Curve.IsStraight ? Facets.InLine : BetweenCurves)
        && angle < double.DegreesToRadians(WidestKink);

    /// <summary>All of a support that bears on the warning: what it holds, and on which edges.</summary>
    private static string Signature(Support support)
    {
        var edgeNames = (support.Place as OnEdges)?.Names ?? [];
        return string.Join(',', support.Components.Select(component => $"{component}").Concat(edgeNames));
    }

    /// <param name="isFile">A file's cells may be too large for the boundary layer in which a soft support lets go.</param>
    private static bool IsStiffenedByKinks(MeshEdge edge, Support[] supports, bool isFile)
    {
        var held = supports
            .Where(support => Boundary.Covers(support.Place, edge, edge.Curve.At(0.5)))
            .SelectMany(support => support.Components)
            .ToHashSet();
        int Count(params Component[] components) => components.Count(held.Contains);
        var turns = Count(Component.ThetaX, Component.ThetaY, Component.ThetaNormal, Component.ThetaTangent) < 2;
        var slides = Count(Component.U, Component.V, Component.UNormal, Component.UTangent) < 2;
        var isHinged = Count(Component.ThetaNormal, Component.ThetaTangent) > 0 || (isFile && held.Contains(Component.W));
        return (turns && isHinged) || (slides && Count(Component.UNormal, Component.UTangent) > 0);
    }
}
