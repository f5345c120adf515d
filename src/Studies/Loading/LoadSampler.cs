using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Supports;
using PlateSweep.Studies.Domains;

namespace PlateSweep.Studies.Loading;

/// <summary>A load at one place, and what the supports hold there.</summary>
/// <param name="Pair">The fields on which it works, named by the first.</param>
/// <param name="Length">The length of edge that the sample stands for, or 1 for a concentrated load.</param>
/// <param name="Held">None, one or two perpendicular unit directions in the pair.</param>
/// <param name="IsClamped">Whether all five fields are held there.</param>
internal sealed record LoadSample(Point At, Field Pair, Point Intensity, double Length, Point[] Held, bool IsClamped)
{
    /// <summary>The part of the intensity that goes straight into the supports.</summary>
    public Point Absorbed => Held.Aggregate(default(Point), (sum, direction) => sum + direction.Dot(Intensity) * direction);
}

/// <summary>One component of a load, at all the places where it was sampled.</summary>
/// <param name="Key">A resultant's name, or that of the component on which a force works.</param>
/// <param name="Name">What a message calls it.</param>
internal sealed record SampledLoad(string Key, string Name, List<LoadSample> Samples)
{
    public Field Pair => Samples[0].Pair;
}

/// <summary>Samples the loads on edges and points of a plate that has no mesh yet.</summary>
internal sealed class LoadSampler(Domain domain, Support[] supports)
{
    private const int SamplesInAll = 1024;
    private const int LeastSamplesPerEdge = 2;

    private readonly IReadOnlyList<MeshEdge> _edges = domain.BoundaryEdges();

    /// <summary>A load's vector at a point of an edge that has this tangent.</summary>
    private delegate ComponentDirection Intensity(Point at, Point tangent);

    /// <summary>A quick test that spares most studies the tracing of their boundary.</summary>
    public static bool MayBeHeld(Load[] loads, Support[] supports)
    {
        var held = supports.SelectMany(support => support.Components).Select(PairOf).ToHashSet();
        return loads.Any(load => load switch
        {
            Force force => held.Contains(PairOf(force.Component)),
            EdgeResultants => held.Contains(Field.U),
            _ => load.ActsAt is not null,
        });
    }

    /// <summary>A load on the area has no samples, because no support can take it all.</summary>
    public SampledLoad[] Sample(Load load) => load switch
    {
        { ActsAt: null } => [],
        Force force => [SampleForce(force)],
        EdgeResultants stress =>
        [
            SampleTraction("Nxx", stress.Edges, stress.Nxx, normal => new Point(normal.X, 0)),
            SampleTraction("Nyy", stress.Edges, stress.Nyy, normal => new Point(0, normal.Y)),
            SampleTraction("Nxy", stress.Edges, stress.Nxy, normal => new Point(normal.Y, normal.X)),
        ],
        _ => throw new NotSupportedException($"{nameof(LoadSampler)} does not know the load {load.GetType().Name}."),
    };

    private static Field PairOf(Component component) => ComponentDirection.Of(component, default).First;

    private static IEnumerable<ComponentDirection> DirectionsOf(Support support, Point tangent) =>
        support.Components.Select(component => ComponentDirection.Of(component, tangent));

    private static LoadSample MakeSample(Point at, ComponentDirection load, double length, List<ComponentDirection> holds)
    {
        Field[] pairs = [Field.U, Field.W, Field.ThetaX];
        var isClamped = pairs.Sum(pair => HeldDirections(pair, holds).Length) == 5;
        return new LoadSample(at, load.First, load.Direction, length, HeldDirections(load.First, holds), isClamped);
    }

    private static Point[] HeldDirections(Field pair, List<ComponentDirection> holds)
    {
        var directions = holds.Where(hold => hold.First == pair && hold.Direction != default).Select(hold => hold.Direction);
        return Hold.Of(directions, Hold.ParallelSine(followsEdge: false)) switch
        {
            { Count: 0 } => [],
            { Count: 1, Axis: var axis } => [axis],
            _ => [new Point(1, 0), new Point(0, 1)],
        };
    }

    private SampledLoad SampleForce(Force force)
    {
        var name = PairOf(force.Component) == Field.ThetaX ? "a moment" : "a force";
        var samples = force.Place is AtPoint point ? [At(point.Point, Vector)] : Along(force.Place, Vector);
        return new SampledLoad($"{force.Component}", name, samples);

        ComponentDirection Vector(Point at, Point tangent)
        {
            var unit = ComponentDirection.Of(force.Component, tangent);
            return unit with { Direction = force.Intensity(at) * unit.Direction };
        }
    }

    /// <param name="unitTraction">The traction of a unit resultant on an edge with a given outward normal.</param>
    private SampledLoad SampleTraction(string name, OnEdges edges, Func<Point, double> resultant, Func<Point, Point> unitTraction)
    {
        var samples = Along(edges, (at, tangent) => new(Field.U, resultant(at) * unitTraction(-tangent.Perpendicular)));
        return new SampledLoad(name, name, samples);
    }

    private List<LoadSample> Along(Place place, Intensity load)
    {
        var count = Math.Max(SamplesInAll / _edges.Count / 2 * 2, LeastSamplesPerEdge);
        var samples = new List<LoadSample>();
        foreach (var edge in _edges)
        {
            for (var index = 0; index < count; index++)
            {
                var t = (index + 0.5) / count;
                var at = edge.Curve.At(t);
                if (Boundary.Covers(place, edge, at))
                {
                    var tangent = edge.Curve.Tangent(t);
                    var length = edge.Curve.Derivative(t).Length / count;
                    samples.Add(MakeSample(at, load(at, tangent), length, HoldsOn(edge, at, tangent)));
                }
            }
        }

        return samples;
    }

    private LoadSample At(Point point, Intensity load)
    {
        var tolerance = Boundary.MergeDistance(domain);
        var edges = _edges
            .Where(edge => edge.Curve.DistanceTo(point) <= tolerance)
            .Select(edge => (Edge: edge, Tangent: edge.Curve.Tangent(edge.Curve.Nearest(point))))
            .ToList();
        var tangent = edges.FirstOrDefault().Tangent;
        var atPoint = supports.Where(support => support.Place is AtPoint other && other.Point.DistanceTo(point) <= tolerance);
        var ofPoints = atPoint.SelectMany(support => DirectionsOf(support, tangent));
        var ofEdges = edges.SelectMany(on => HoldsOn(on.Edge, point, on.Tangent));
        return MakeSample(point, load(point, tangent), length: 1, [.. ofPoints, .. ofEdges]);
    }

    private List<ComponentDirection> HoldsOn(MeshEdge edge, Point at, Point tangent) => supports
        .Where(support => Boundary.Covers(support.Place, edge, at))
        .SelectMany(support => DirectionsOf(support, tangent))
        .ToList();
}
