using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>A closed figure. Shapes are compared by value, and their angles are in degrees.</summary>
public abstract record Shape
{
    /// <exception cref="GeometryException">The shape is impossible.</exception>
    public Box Bounds => Loops.Bounds(Sides(MeshEdge.OutlineName).Select(side => side.Curve));

    /// <summary>The names that the shape gives to its own sides.</summary>
    public virtual IReadOnlyList<string> EdgeNames => [];

    /// <summary>The sides in order, running either way round. The name is for error messages.</summary>
    internal IReadOnlyList<ShapeSide> Sides(string name) => Trace(new ShapeCheck(name));

    private protected abstract IReadOnlyList<ShapeSide> Trace(ShapeCheck check);

    // Only a shape's own numbers are printed: Bounds would throw for an impossible one.
    protected virtual bool PrintMembers(System.Text.StringBuilder builder) => false;
}

/// <summary>A shape that is taken out of the plate.</summary>
public sealed record Cutout(string Name, Shape Shape);

internal readonly record struct ShapeSide(Curve Curve, string? Name = null);
