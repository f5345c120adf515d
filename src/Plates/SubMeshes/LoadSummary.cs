using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>Sums over a load case, in a flat array so that the parts' summaries simply add up.</summary>
internal readonly record struct LoadSummary(double[] Values)
{
    private const int Count = RigidMotions.Count;

    /// <summary>The work of the applied forces on each rigid motion.</summary>
    public Span<double> Work => Values.AsSpan(0, Count);

    /// <summary>The sum of the sizes of the applied forces, in the plane and out of it.</summary>
    public Span<double> Magnitudes => Values.AsSpan(Count, 2);

    /// <summary>The number of heated cells.</summary>
    public ref double Heated => ref Values[Count + 2];

    /// <summary>The number of loads that were derived from an exact solution. They balance by construction.</summary>
    public ref double Derived => ref Values[Count + 3];

    /// <summary>Column j is the work of an area load shaped like the translations of rigid motion j.</summary>
    public Matrix Overlaps => new(Values, Count + 4, Count, Count, Count);

    public static LoadSummary Empty() => new(new double[Count + 4 + Count * Count]);

    public double Magnitude(FieldSet fields) =>
        (fields.Contains(Field.U) ? Magnitudes[0] : 0) + (fields.Contains(Field.W) ? Magnitudes[1] : 0);

    /// <summary>Whether a field set has any load. Heat bends only a coupled plate.</summary>
    public bool Loads(FieldSet fields) => Magnitude(fields) > 0 || Derived > 0 || (fields.Contains(Field.U) && Heated > 0);

    /// <summary>Takes in a force or a moment on one field at a point.</summary>
    public void Add(RigidMotions rigid, Field field, Point point, double force)
    {
        Span<double> values = stackalloc double[Count];
        rigid.ValuesAt(field, point, values);
        Vectors.AddScaled(force, values, Work);
        Magnitudes[field < Field.W ? 0 : 1] += Math.Abs(force) / (field > Field.W ? rigid.Radius : 1);
    }
}
