using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;
using PlateSweep.Studies.Loading;

namespace PlateSweep.Studies.Export;

/// <summary>One freedom to hold for each rigid motion that the supports leave, where that motion is largest.</summary>
internal sealed class RigidMotionPins
{
    /// <summary>A freedom stops no further motion if those that are left move it by less than this.</summary>
    private const double LeastMotion = 1e-6;

    private readonly OrthonormalBasis _stopped = new(weights: [1, 1, 1, 1, 1, 1]);
    private readonly NodalSupports _supports;
    private readonly ShellMesh _shells;

    public RigidMotionPins(NodalSupports supports, ShellMesh shells)
    {
        _supports = supports;
        _shells = shells;
        var held = supports.Held(LoadCombination.All);
        StopMotions(held);

        var vertices = shells.EdgeNodes.Select(nodes => nodes[0]);
        Pins = StopMotions([.. vertices.SelectMany(Displacements)]);

        // A turn in the plane takes one pin more than the free shifts do.
        var heldShifts = held.Where(IsInPlane).Select(RigidMotions).Select(motions => new Point(motions[0], motions[1]));
        var freeShifts = 2 - Hold.Of(heldShifts, Hold.ParallelSine(followsEdge: false)).Count;
        IsTurnFree = Pins.Count(IsInPlane) > freeShifts;
    }

    /// <summary>Each is held at zero.</summary>
    public IReadOnlyList<NodalValue> Pins { get; }

    /// <summary>Whether the supports let the plate turn in its plane, about some point.</summary>
    public bool IsTurnFree { get; }

    private static NodalValue[] Displacements(int node) => [new(node, 1, 0), new(node, 2, 0), new(node, 3, 0)];

    private static bool IsInPlane(NodalValue value) => value.Freedom < 3;

    /// <summary>Chooses, again and again, the candidate that the remaining motions move most, until they move none.</summary>
    private List<NodalValue> StopMotions(List<NodalValue> candidates)
    {
        var chosen = new List<NodalValue>();
        while (candidates.Count > 0)
        {
            var best = candidates.MaxBy(RemainingMotionSquared);
            if (!_stopped.TryAdd(RigidMotions(best), LeastMotion))
            {
                break;
            }

            chosen.Add(best);
        }

        return chosen;
    }

    private double RemainingMotionSquared(NodalValue candidate)
    {
        var residual = _stopped.Residual(RigidMotions(candidate));
        return _stopped.Dot(residual, residual);
    }

    /// <summary>
    /// What a freedom does under shifts along x and y, a turn about z, a shift along z, and turns about x and y.
    /// </summary>
    private double[] RigidMotions(NodalValue value)
    {
        var bounds = _shells.Mesh.Bounds;
        var at = (_shells.Nodes[value.Node] - bounds.Center) / bounds.Diagonal;
        var axis = _supports.FirstAxisOf(value.Node);
        var along = value.Freedom is 1 or 4 ? axis : axis.Perpendicular;
        return value.Freedom switch
        {
            1 or 2 => [along.X, along.Y, at.Cross(along), 0, 0, 0],
            3 => [0, 0, 0, 1, at.Y, -at.X],
            _ => [0, 0, 0, 0, along.X, along.Y],
        };
    }
}
