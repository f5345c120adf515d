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
    private readonly List<double[]> _inPlane, _outOfPlane;

    public FreeMotions(ConstraintSet constraints)
    {
        _constraints = constraints;
        Rigid = RigidMotions.Of(constraints.Nodes.Mesh.Bounds);
        (_inPlane, _outOfPlane) = (Find(FieldSet.Membrane), Find(FieldSet.Bending));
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
    /// One translation of a vertex (node × 5 + field) for each motion, so that holding them leaves none of the motions.
    /// Each pin goes where the motions that are left move most.
    /// </summary>
    public int[] Pins(IReadOnlyList<double[]> motions)
    {
        var left = motions.Select(motion => motion.ToArray()).ToList();
        int[] pins = new int[left.Count];
        for (int index = 0; index < pins.Length; index++)
        {
            var (vertex, field) = LargestTranslation(left[index]);
            var position = _constraints.Nodes.Mesh.Vertices[vertex];
            pins[index] = vertex * FieldSets.FieldCount + (int)field;
            foreach (double[] later in left.Skip(index + 1))
            {
                Vectors.AddScaled(
                    -Rigid.ValueAt(later, field, position) / Rigid.ValueAt(left[index], field, position), left[index], later);
            }
        }

        return pins;
    }

    private (int Vertex, Field Field) LargestTranslation(double[] motion)
    {
        var vertices = _constraints.Nodes.Mesh.Vertices;
        (int Vertex, Field Field, double Size) best = default;
        for (int vertex = 0; vertex < vertices.Count; vertex++)
        {
            for (var field = Field.U; field <= Field.W; field++)
            {
                double size = Math.Abs(Rigid.ValueAt(motion, field, vertices[vertex]));
                best = size > best.Size ? (vertex, field, size) : best;
            }
        }

        return (best.Vertex, best.Field);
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
                held[row] = lever * constraint.Hold.Held(
                    Rigid.PairAt(RigidMotions.Units[first + row], constraint.First, position));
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
