using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Studies.Export;

/// <summary>
/// A model's supports on the nodes of a shell mesh. Freedoms are CalculiX's: 1 to 3 move along the axes and 4 to 6 turn about
/// them, so that (theta_x, theta_y) is the rotation (−theta_y, theta_x).
/// </summary>
internal sealed class NodalSupports
{
    private readonly ShellMesh _shells;
    private readonly List<Demand[]> _pairs;

    public NodalSupports(PlateModel model, ShellMesh shells)
    {
        var demands = from support in model.Supports
                      from site in Site.Of(support.Place, shells)
                      from component in support.Components
                      let held = ComponentDirection.Of(component, site.Tangent)
                      select new Demand(site, held.First, held.Direction, support.Move?.Invoke(site.At), support.IsPreload);
        _shells = shells;
        _pairs = [.. demands.GroupBy(demand => (demand.Site.Node, demand.Pair)).OrderBy(pair => pair.Key).Select(
            pair => pair.ToArray())];
        foreach (var node in _pairs.Where(pair => pair[0].Pair != Field.W && !HoldsBoth(pair)).GroupBy(pair => pair[0].Site.Node))
        {
            var axis = node.First()[0].Direction;
            if (node.Any(pair => Skew(pair[0].Direction, axis) > Parallel(pair)))
            {
                throw new StudyException(
                    $"At {shells.Nodes[node.Key]} the supports hold the displacement and the rotation along different skew axes, "
                    + "which a deck cannot say. Give both by normal and tangent, or both by x and y.");
            }

            if (Skew(axis, new Point(1, 0)) > 1e-9)
            {
                Axes[node.Key] = axis;
            }
        }
    }

    /// <summary>The first axis of the nodes that have axes of their own.</summary>
    public Dictionary<int, Point> Axes { get; } = [];

    /// <summary>A vector of a pair of fields as the values of a node's freedoms.</summary>
    public (int Freedom, double Value)[] Freedoms(int node, Field pair, Point vector)
    {
        var axis = Axes.GetValueOrDefault(node, new Point(1, 0));
        return pair switch
        {
            Field.W => [(3, vector.X)],
            Field.U => [(1, axis.Dot(vector)), (2, axis.Cross(vector))],
            _ => [(4, -axis.Cross(vector)), (5, axis.Dot(vector))],
        };
    }

    public IEnumerable<(int Node, int Freedom, double Value)> Held(LoadCase loadCase) =>
        from pair in _pairs
        let node = pair[0].Site.Node
        let move = (loadCase.HasFlag(LoadCase.Scaled)
            ? Move(pair, false)
            : default) + (loadCase.HasFlag(LoadCase.Preload) ? Move(pair, true) : default)
        from held in Freedoms(node, pair[0].Pair, move).Zip(Freedoms(node, pair[0].Pair, pair[0].Direction))
        where HoldsBoth(pair) || Math.Abs(held.Second.Value) > 0.5
        select (node, held.First.Freedom, held.First.Value);

    /// <summary>One freedom to hold for each rigid motion that the supports leave, where that motion is largest.</summary>
    public List<(int Node, int Freedom)> Pins()
    {
        var stopped = new List<double[]>();
        double[] Rest(int node, int freedom) => stopped.Aggregate(RigidMotions(node, freedom), (rest, unit) =>
            Dot(rest, unit) is var share ? [.. rest.Zip(unit, (a, b) => a - share * b)] : rest);
        List<(int Node, int Freedom)> Stop(List<(int Node, int Freedom)> candidates)
        {
            var chosen = new List<(int, int)>();
            while (candidates.Select(at => (At: at, Left: Rest(at.Node, at.Freedom))).DefaultIfEmpty((default, []))
                .MaxBy(each => Dot(each.Left, each.Left)) is var (at, rest) && Math.Sqrt(Dot(rest, rest)) is > 1e-6 and var size)
            {
                stopped.Add(Array.ConvertAll(rest, part => part / size));
                chosen.Add(at);
            }

            return chosen;
        }

        Stop([.. Held(LoadCase.All).Select(held => (held.Node, held.Freedom))]);
        return Stop([.. _shells.EdgeNodes.SelectMany(nodes => Enumerable.Range(1, 3).Select(freedom => (nodes[0], freedom)))]);
    }

    /// <summary>Whether the plate may turn in its plane, about some point. It then takes a pin more than its shifts do.</summary>
    /// <param name="pins">What <see cref="Pins"/> gave.</param>
    public bool LeavesTurnFree(List<(int Node, int Freedom)> pins)
    {
        var held = Held(LoadCase.All).Where(each => each.Freedom < 3).Select(each => RigidMotions(each.Node, each.Freedom))
            .Select(motions => new Point(motions[0], motions[1]));
        var freeShifts = 2 - Hold.Of(held, tolerance: 1e-6).Count;
        return pins.Count(pin => pin.Freedom < 3) > freeShifts;
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    /// <summary>The sine of the angle to the nearest of the axis and its perpendicular.</summary>
    private static double Skew(Point direction, Point axis) =>
        Math.Min(Math.Abs(axis.Cross(direction)), Math.Abs(axis.Dot(direction)));

    /// <summary>
    /// The sine below which directions count as one, as in the solver: curves that look smooth meet at small angles.
    /// </summary>
    private static double Parallel(Demand[] pair) => pair.Any(demand => demand.Site.IsCurved) ? 0.02 : 1e-6;

    private static bool HoldsBoth(Demand[] pair) => Hold.Of(pair.Select(demand => demand.Direction), Parallel(pair)).Count == 2;

    /// <summary>The pair's value under one class of loads, whose moves override all other demands.</summary>
    private static Point Move(Demand[] pair, bool isPreload)
    {
        var ranked = pair.Select(demand => (demand.Direction, Value: demand.IsPreload == isPreload ? demand.Move : null))
            .OrderBy(demand => demand.Value is null).Select(demand => (demand.Direction, Value: demand.Value ?? 0)).ToList();
        var first = ranked[0];
        var second = ranked.FirstOrDefault(
            demand => Math.Abs(demand.Direction.Cross(first.Direction)) > Parallel(pair),
            (Direction: first.Direction.Perpendicular, Value: 0));
        return (second.Value * first.Direction.Perpendicular - first.Value
            * second.Direction.Perpendicular) / first.Direction.Cross(second.Direction);
    }

    /// <summary>
    /// What a freedom does under shifts along x and y, a turn about z, a shift along z, and turns about x and y.
    /// </summary>
    private double[] RigidMotions(int node, int freedom)
    {
        var (bounds, axis) = (_shells.Mesh.Bounds, Axes.GetValueOrDefault(node, new Point(1, 0)));
        var (at, along) = ((_shells.Nodes[node] - bounds.Center) / bounds.Diagonal, freedom % 3 == 1 ? axis : axis.Perpendicular);
        return freedom < 3 ? [along.X, along.Y, at.Cross(along), 0, 0, 0]
            : freedom == 3 ? [0, 0, 0, 1, at.Y, -at.X]
            : [0, 0, 0, 0, along.X, along.Y];
    }

    /// <param name="Move">Null for a plain hold.</param>
    private sealed record Demand(Site Site, Field Pair, Point Direction, double? Move, bool IsPreload);
}
