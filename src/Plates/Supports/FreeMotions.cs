using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>The rigid motions that the supports leave, and the pins that take them out of a stiffness matrix.</summary>
internal sealed class FreeMotions
{
    /// <summary>A motion is free if the sum of its squares on the constraints is below this share of the largest.</summary>
    private const double Unheld = 1e-13;

    private readonly ConstraintSet _constraints;
    private readonly List<double[]> _inPlane;
    private readonly List<double[]> _outOfPlane;

    public FreeMotions(ConstraintSet constraints)
    {
        _constraints = constraints;
        Rigid = RigidMotions.Of(constraints.Nodes.Mesh.Bounds);
        _inPlane = Find(FieldSet.Membrane);
        _outOfPlane = Find(FieldSet.Bending);
    }

    public RigidMotions Rigid { get; }

    /// <summary>Orthonormal motions, each either in the plane or out of it.</summary>
    public IReadOnlyList<double[]> Of(FieldSet fields) => fields switch
    {
        FieldSet.Membrane => _inPlane,
        FieldSet.Bending => _outOfPlane,
        _ => [.. _inPlane, .. _outOfPlane],
    };

    /// <summary>Motions as the columns of a matrix.</summary>
    public static Matrix Stack(IReadOnlyList<double[]> motions) =>
        new([.. motions.SelectMany(motion => motion)], RigidMotions.Count, motions.Count);

    /// <summary>
    /// One pin for each motion, so that holding them leaves none of the motions. Each goes where the motions that are left
    /// move most.
    /// </summary>
    public Pin[] Pins(IReadOnlyList<double[]> motions)
    {
        var left = motions.Select(motion => motion.ToArray()).ToList();
        var pins = new Pin[left.Count];
        for (int index = 0; index < pins.Length; index++)
        {
            pins[index] = LargestTranslation(left[index]);
            foreach (double[] later in left.Skip(index + 1))
            {
                Vectors.AddScaled(-ValueAt(later, pins[index]) / ValueAt(left[index], pins[index]), left[index], later);
            }
        }

        return pins;
    }

    private double ValueAt(double[] motion, Pin pin) =>
        Rigid.ValueAt(motion, pin.Field, _constraints.Nodes.Mesh.Vertices[pin.Vertex]);

    private Pin LargestTranslation(double[] motion)
    {
        Pin best = default;
        double largest = 0;
        for (int vertex = 0; vertex < _constraints.Nodes.Mesh.Vertices.Count; vertex++)
        {
            for (var field = Field.U; field <= Field.W; field++)
            {
                var pin = new Pin(vertex, field);
                double size = Math.Abs(ValueAt(motion, pin));
                if (size > largest)
                {
                    best = pin;
                    largest = size;
                }
            }
        }

        return best;
    }

    private List<double[]> Find(FieldSet group)
    {
        const int Size = RigidMotions.Group;
        int first = group == FieldSet.Membrane ? 0 : Size;
        var gram = new Matrix(Size, Size);
        Span<Point> held = stackalloc Point[Size];
        foreach (var constraint in _constraints.All.Where(constraint => group.Contains(constraint.First)))
        {
            var position = _constraints.Nodes.Position(constraint.Node);
            double lever = constraint.First == Field.ThetaX ? Rigid.Radius : 1;
            for (int row = 0; row < Size; row++)
            {
                var pair = Rigid.PairAt(RigidMotions.Units[first + row], constraint.First, position);
                held[row] = lever * constraint.Hold.Held(pair);
                for (int column = 0; column <= row; column++)
                {
                    gram[row, column] += held[row].Dot(held[column]);
                }
            }
        }

        var (values, vectors) = SymmetricEigen.Decompose(gram);
        var motions = new List<double[]>();
        for (int index = 0; index < Size && values[index] <= Unheld * values[^1]; index++)
        {
            motions.Add(new double[RigidMotions.Count]);
            vectors.Column(index).CopyTo(motions[^1].AsSpan(first));
        }

        return motions;
    }
}
