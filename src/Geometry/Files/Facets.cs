using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Files;

/// <summary>The slight kinks that a mesher leaves where it follows a curve with straight or parabolic edges.</summary>
public static class Facets
{
    /// <summary>In radians. A smaller kink is the round-off of a straight side.</summary>
    public const double InLine = BoundaryKinks.InLine;

    /// <summary>The boundary edges that follow each other, with the angle in radians by which the second turns away.</summary>
    public static List<(int Before, int After, double Angle)> Joints(IReadOnlyList<MeshEdge> edges) =>
        BoundaryKinks.Of(edges).ConvertAll(kink => (kink.Before, kink.After, kink.Angle));
}
