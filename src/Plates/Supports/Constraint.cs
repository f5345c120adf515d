using PlateSweep.Geometry;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Supports;

/// <summary>What holds one pair of fields at one node: (U, V), (ThetaX, ThetaY), or W alone as the x of a pair.</summary>
/// <param name="Moves">The pair's value under each load pattern. Those left out are zero.</param>
internal readonly record struct Constraint(int Node, Field First, Hold Hold, Point[] Moves)
{
    public int Width => First == Field.W ? 1 : 2;

    public Point Move(LoadCombination loadCase)
    {
        Point move = default;
        for (int pattern = 0; pattern < Moves.Length; pattern++)
        {
            move += loadCase.FactorOf(pattern) * Moves[pattern];
        }

        return move;
    }

    /// <summary>The pair at the start of a span.</summary>
    public Point Read(ReadOnlySpan<double> values) => new(values[0], Width == 2 ? values[1] : 0);

    public void Write(Point pair, Span<double> values)
    {
        values[0] = pair.X;
        if (Width == 2)
        {
            values[1] = pair.Y;
        }
    }
}

/// <summary>A translation of a vertex that is held only to take a rigid motion out of the stiffness.</summary>
internal readonly record struct Pin(int Vertex, Field Field);
