using PlateSweep.Geometry;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Export;

/// <summary>Turns loads into the forces and moments on nodes that do the same work.</summary>
internal static class NodalLoads
{
    private static readonly Point[] Square =
        [new(-1, -1), new(1, -1), new(1, 1), new(-1, 1), new(0, -1), new(1, 0), new(0, 1), new(-1, 0)];

    /// <summary>A node may come more than once.</summary>
    public static IEnumerable<(int Node, Field Pair, Point Vector)> Of(Load load, ShellMesh shells) => load switch
    {
        Force force =>
            from site in Site.Of(force.Place, shells)
            let along = ComponentDirection.Of(force.Component, site.Tangent)
            select (site.Node, along.First, site.Weight * force.Intensity(site.At) * along.Direction),
        EdgeResultants stress =>
            from site in Site.Of(stress.Edges, shells)
            let normal = -site.Weight * site.Tangent.Perpendicular
            select (site.Node, Field.U, normal.X * new Point(stress.Nxx(site.At), stress.Nxy(site.At))
                + normal.Y * new Point(stress.Nxy(site.At), stress.Nyy(site.At))),
        AreaLoad area =>
            from element in shells.Elements
            let along = ComponentDirection.Of(Enum.Parse<Component>(area.Field.ToString()), default)
            from share in element.Zip(Shares([.. element.Select(node => shells.Nodes[node])], area.Intensity))
            select (share.First, along.First, share.Second * along.Direction),
        TemperatureRise => [],
        _ => throw new StudyException(
            "A deck cannot hold a load 'from: exact'. Give the loads themselves, or export a .vtu file."),
    };

    /// <summary>
    /// ∫ N q dA for each shape function N, by a Gauss rule on the unit square, which collapses onto a triangle.
    /// </summary>
    private static double[] Shares(Point[] nodes, Func<Point, double> intensity)
    {
        // The shapes are quadratic in each coordinate, so central differences give their slopes exactly.
        const double Step = 0.5;
        var (rule, shares) = (LineRule.Gauss(4), new double[nodes.Length]);
        Point Map(double s, double t) =>
            Shapes(nodes.Length, s, t).Zip(nodes, (shape, node) => shape * node).Aggregate((a, b) => a + b);
        for (var index = 0; index < rule.Count * rule.Count; index++)
        {
            var (i, j) = Math.DivRem(index, rule.Count);
            double s = rule.Points[i], t = rule.Points[j];
            var area = rule.Weights[i] * rule.Weights[j] * (Map(s + Step, t) - Map(s - Step, t)).Cross(
                Map(s, t + Step) - Map(s, t - Step));
            var force = area * intensity(Map(s, t));
            foreach (var (node, shape) in Shapes(nodes.Length, s, t).Index())
            {
                shares[node] += force * shape;
            }
        }

        return shares;
    }

    private static double[] Shapes(int nodes, double s, double t)
    {
        if (nodes == 6)
        {
            double b = s * (1 - t), c = t, a = 1 - b - c;
            return [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a];
        }

        double x = 2 * s - 1, y = 2 * t - 1;
        return Array.ConvertAll(Square, node =>
            node.X == 0 ? (1 - x * x) * (1 + y * node.Y) / 2
            : node.Y == 0 ? (1 - y * y) * (1 + x * node.X) / 2
            : (1 + x * node.X) * (1 + y * node.Y) * (x * node.X + y * node.Y - 1) / 4);
    }
}
