using PlateSweep.Geometry;

namespace PlateSweep.Plates.Models;

/// <summary>
/// A component as a unit direction in a pair of fields: (U, V), (ThetaX, ThetaY), or W alone with direction (1, 0).
/// </summary>
internal readonly record struct ComponentDirection(Field First, Point Direction)
{
    public static bool FollowsEdge(Component component) => component >= Component.UNormal;

    /// <param name="tangent">The edge's unit tangent, with the plate on its left.</param>
    public static ComponentDirection Of(Component component, Point tangent) => component switch
    {
        Component.U => new(Field.U, new Point(1, 0)),
        Component.V => new(Field.U, new Point(0, 1)),
        Component.W => new(Field.W, new Point(1, 0)),
        Component.ThetaX => new(Field.ThetaX, new Point(1, 0)),
        Component.ThetaY => new(Field.ThetaX, new Point(0, 1)),
        Component.UNormal => new(Field.U, new Point(tangent.Y, -tangent.X)),
        Component.UTangent => new(Field.U, tangent),
        Component.ThetaNormal => new(Field.ThetaX, new Point(tangent.Y, -tangent.X)),
        Component.ThetaTangent => new(Field.ThetaX, tangent),
        _ => throw new ArgumentOutOfRangeException(nameof(component)),
    };
}
