using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;
using PlateSweep.Studies.Domains;

namespace PlateSweep.Studies.Loading;

/// <summary>A load at one place, and what the supports hold there.</summary>
/// <param name="Pair">The fields on which it works, named by the first.</param>
/// <param name="Length">Of the edge that the place stands for, or 1 for a concentrated load.</param>
/// <param name="Held">None, one or two perpendicular unit directions in the pair.</param>
/// <param name="IsClamped">Whether all five fields are held there.</param>
internal sealed record LoadSite(Point At, Field Pair, Point Intensity, double Length, Point[] Held, bool IsClamped)
{
    /// <summary>The part of the intensity that goes straight into the supports.</summary>
    public Point Absorbed => Held.Aggregate(default(Point), (sum, direction) => sum + direction.Dot(Intensity) * direction);
}

/// <summary>One component of a load, at all the places where it was sampled.</summary>
/// <param name="Key">A resultant's name, or that of the component on which a force works.</param>
/// <param name="Name">For a message.</param>
internal sealed record SampledLoad(string Key, string Name, List<LoadSite> Sites)
{
    public Field Pair => Sites[0].Pair;
}

/// <summary>Samples the loads on edges and points of a plate that has no mesh yet.</summary>
internal sealed class LoadSites(Domain domain, Support[] supports)
{
    private const int SamplesInAll = 1024;
    private const int LeastSamplesPerEdge = 2;

    private readonly IReadOnlyList<MeshEdge> _edges = domain.BoundaryEdges();

    public IEnumerable<SampledLoad> Of(Load load)
    {
        if (load is EdgeResultants stress)
        {
            SampledLoad Traction(string name, Func<Point, double> resultant, Func<Point, Point> ofNormal) =>
                new(name, name, Along(stress.Edges, (at, tangent) =>
                    new(Field.U, resultant(at) * ofNormal(-tangent.Perpendicular))));

            yield return Traction("Nxx", stress.Nxx, normal => new Point(normal.X, 0));
            yield return Traction("Nyy", stress.Nyy, normal => new Point(0, normal.Y));
            yield return Traction("Nxy", stress.Nxy, normal => new Point(normal.Y, normal.X));
        }
        else if (load is Force force)
        {
            ComponentDirection Vector(Point at, Point tangent)
            {
                var unit = ComponentDirection.Of(force.Component, tangent);
                return unit with { Direction = force.Intensity(at) * unit.Direction };
            }

            var name = ComponentDirection.Of(force.Component, default).First == Field.ThetaX ? "a moment" : "a force";
            var sites = force.Place is AtPoint point ? [At(point.Point, Vector)] : Along(force.Place, Vector);
            yield return new SampledLoad($"{force.Component}", name, sites);
        }
    }

    private static LoadSite Site(Point at, ComponentDirection load, double length, List<ComponentDirection> holds)
    {
        Point[] Span(Field pair)
        {
            var directions = holds.Where(hold => hold.First == pair && hold.Direction != default).Select(hold => hold.Direction);
            return Hold.Of(directions, tolerance: 1e-6) switch
            {
                { Count: 0 } => [],
                { Count: 1, Axis: var axis } => [axis],
                _ => [new Point(1, 0), new Point(0, 1)],
            };
        }

        var isClamped = Span(Field.U).Length + Span(Field.W).Length + Span(Field.ThetaX).Length == 5;
        return new LoadSite(at, load.First, load.Direction, length, Span(load.First), isClamped);
    }

    private List<LoadSite> Along(Place place, Func<Point, Point, ComponentDirection> load)
    {
        var count = Math.Max(SamplesInAll / _edges.Count / 2 * 2, LeastSamplesPerEdge);
        var sites = new List<LoadSite>();
        foreach (var edge in _edges)
        {
            foreach (var t in Enumerable.Range(0, count).Select(sample => (sample + 0.5) / count))
            {
                var at = edge.Curve.At(t);
                if (Boundary.Covers(place, edge, at))
                {
                    var tangent = edge.Curve.Tangent(t);
                    sites.Add(Site(at, load(at, tangent), edge.Curve.Derivative(t).Length / count, Holds(edge, at, tangent)));
                }
            }
        }

        return sites;
    }

    private LoadSite At(Point point, Func<Point, Point, ComponentDirection> load)
    {
        var reach = Boundary.Reach(domain);
        var edges = _edges.Where(edge => edge.Curve.DistanceTo(point) <= reach)
            .Select(edge => (Edge: edge, Tangent: edge.Curve.Tangent(edge.Curve.Nearest(point)))).ToList();
        var tangent = edges.FirstOrDefault().Tangent;
        var ofPoints = supports.Where(support => support.Place is AtPoint other && other.Point.DistanceTo(point) <= reach)
            .SelectMany(support => support.Components).Select(component => ComponentDirection.Of(component, tangent));
        return Site(point, load(point, tangent), 1, [.. ofPoints, .. edges.SelectMany(on => Holds(on.Edge, point, on.Tangent))]);
    }

    private List<ComponentDirection> Holds(MeshEdge edge, Point at, Point tangent) =>
        [.. supports.Where(support => Boundary.Covers(support.Place, edge, at)).SelectMany(support => support.Components)
            .Select(component => ComponentDirection.Of(component, tangent))];
}
