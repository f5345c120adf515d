using PlateSweep.Geometry;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Models;

namespace PlateSweep.Studies.Export;

/// <summary>A force or a moment on a node, as a vector of a pair of fields.</summary>
internal readonly record struct NodalLoad(int Node, Field Pair, Point Vector);

/// <summary>Turns loads into the forces and moments on nodes that do the same work.</summary>
internal static class NodalLoads
{
    /// <summary>The nodes of the eight-node quadrilateral in its own coordinates.</summary>
    private static readonly Point[] Square =
        [new(-1, -1), new(1, -1), new(1, 1), new(-1, 1), new(0, -1), new(1, 0), new(0, 1), new(-1, 0)];

    /// <summary>A node may come more than once. A temperature gives no forces, because a deck has a keyword for it.</summary>
    /// <exception cref="StudyException">A deck cannot hold this kind of load.</exception>
    public static IEnumerable<NodalLoad> Of(Load load, ShellMesh shells) => load switch
    {
        Force force => PlaceNode.Of(force.Place, shells).Select(node => OfForce(force, node)),
        EdgeResultants stress => PlaceNode.Of(stress.Edges, shells).Select(node => OfResultants(stress, node)),
        AreaLoad area => OfAreaLoad(area, shells),
        TemperatureRise => [],
        DerivedLoad => throw Refusal("from: exact"),
        _ => throw Refusal(load.GetType().Name),
    };

    private static StudyException Refusal(string load) =>
        new($"A deck cannot hold a load '{load}'. Give the loads themselves, or export a .vtu file.");

    private static NodalLoad OfForce(Force force, PlaceNode node)
    {
        var (pair, direction) = ComponentDirection.Of(force.Component, node.Tangent);
        return new NodalLoad(node.Node, pair, node.Weight * force.Intensity(node.Inside) * direction);
    }

    private static NodalLoad OfResultants(EdgeResultants stress, PlaceNode node)
    {
        var normal = -node.Weight * node.Tangent.Perpendicular;
        var onFaceX = new Point(stress.Nxx(node.Inside), stress.Nxy(node.Inside));
        var onFaceY = new Point(stress.Nxy(node.Inside), stress.Nyy(node.Inside));
        return new NodalLoad(node.Node, Field.U, normal.X * onFaceX + normal.Y * onFaceY);
    }

    private static IEnumerable<NodalLoad> OfAreaLoad(AreaLoad load, ShellMesh shells)
    {
        var (pair, direction) = ComponentDirection.Of(Enum.Parse<Component>(load.Field.ToString()), default);
        foreach (var element in shells.Elements)
        {
            var shares = Shares(Array.ConvertAll(element, node => shells.Nodes[node]), load.Intensity);
            foreach (var (node, share) in element.Zip(shares))
            {
                yield return new NodalLoad(node, pair, share * direction);
            }
        }
    }

    /// <summary>
    /// ∫ N q dA for each shape function N, by a Gauss rule on the unit square of (s, t), which collapses onto a triangle.
    /// </summary>
    private static double[] Shares(Point[] nodes, Func<Point, double> intensity)
    {
        // The shapes are quadratic in each coordinate, so central differences give their slopes exactly.
        const double Step = 0.5;
        var rule = LineRule.Gauss(4);
        var shares = new double[nodes.Length];
        for (var i = 0; i < rule.Count; i++)
        {
            for (var j = 0; j < rule.Count; j++)
            {
                var s = rule.Points[i];
                var t = rule.Points[j];
                var alongS = Map(s + Step, t) - Map(s - Step, t);
                var alongT = Map(s, t + Step) - Map(s, t - Step);
                var area = rule.Weights[i] * rule.Weights[j] * alongS.Cross(alongT);
                var force = area * intensity(Map(s, t));
                foreach (var (node, shape) in Shapes(s, t).Index())
                {
                    shares[node] += force * shape;
                }
            }
        }

        return shares;

        double[] Shapes(double s, double t) => nodes.Length == 6 ? TriangleShapes(s, t) : QuadrilateralShapes(s, t);

        Point Map(double s, double t) => Shapes(s, t).Zip(nodes, (shape, node) => shape * node).Aggregate((a, b) => a + b);
    }

    /// <summary>The quadratic shape functions in the area coordinates a, b and c.</summary>
    private static double[] TriangleShapes(double s, double t)
    {
        var b = s * (1 - t);
        var c = t;
        var a = 1 - b - c;
        return [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a];
    }

    /// <summary>The serendipity shape functions in x and y from -1 to 1.</summary>
    private static double[] QuadrilateralShapes(double s, double t)
    {
        var (x, y) = (2 * s - 1, 2 * t - 1);
        return Array.ConvertAll(Square, node => node switch
        {
            { X: 0 } => (1 - x * x) * (1 + y * node.Y) / 2,
            { Y: 0 } => (1 - y * y) * (1 + x * node.X) / 2,
            _ => (1 + x * node.X) * (1 + y * node.Y) * (x * node.X + y * node.Y - 1) / 4,
        });
    }
}
