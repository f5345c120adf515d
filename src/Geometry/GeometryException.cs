namespace PlateSweep.Geometry;

/// <summary>A shape or a mesh that cannot be made. The message is written for users.</summary>
public sealed class GeometryException(string message, string? shapeName = null) : Exception(message)
{
    /// <summary>"outline" or the cutout's name, if the fault lies with one shape.</summary>
    public string? ShapeName { get; } = shapeName;
}
