using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>Refuses impossible values in the name of one shape.</summary>
internal readonly record struct ShapeCheck(string Name)
{
    // Products of four lengths must stay within the range of a double.
    private const double Largest = 1e60;

    /// <param name="predicate">The rest of a sentence whose subject is the shape.</param>
    public GeometryException Fault(FormattableString predicate)
    {
        var subject = Name == MeshEdge.OutlineName ? "The outline" : $"The cutout '{Name}'";
        return new GeometryException($"{subject} {FormattableString.Invariant(predicate)}", Name);
    }

    public void Positive(double value, string quantity)
    {
        if (value <= 0)
        {
            throw Fault($"has a {quantity} of {value}. Give a positive {quantity}.");
        }

        Finite(value, quantity);
    }

    public void Finite(double value, string quantity)
    {
        if (!(Math.Abs(value) < Largest))
        {
            throw Fault($"has a {quantity} of {value}. Give a finite number below {Largest}.");
        }
    }

    public void Finite(Point point)
    {
        Finite(point.X, "coordinate");
        Finite(point.Y, "coordinate");
    }
}
