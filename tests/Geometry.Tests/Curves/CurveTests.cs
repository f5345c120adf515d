using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Tests.Curves;

[Trait("Category", "Quick")]
public class CurveTests
{
    private static readonly Dictionary<string, Curve> Samples = new()
    {
        ["line"] = new Line(new(1, 2), new(-3, 5)),
        ["long arc"] = Arc.Through(new(1, 0), new(-1, 0), new(0, -1)),
        ["clockwise arc"] = Arc.Through(new(0, 0), new(1, 0.3), new(3, 0)),
        ["elliptic arc"] = Arc.Ellipse(new(5, 1), new(2, 1), new(-0.3, 0.6)).Part(0.1, 0.8),
        ["parabola"] = new Bezier([new(-1, 1), new(0, -1), new(1, 1)]),
        ["inflected cubic"] = new Bezier([new(0, 0), new(1, 2), new(2, -2), new(3, 0)]),
        ["doubled control"] = new Bezier([new(0, 0), new(0, 0), new(1, 1), new(2, 0)]),
    };

    public static TheoryData<string> Names => [.. Samples.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Measures_agree_with_a_fine_polyline(string name)
    {
        var curve = Samples[name];
        var points = Polyline(curve);
        var chords = points.Zip(points.Skip(1), (a, b) => new Line(a, b)).ToList();

        // Each of 4000 chords turns by about 1e-3, and the errors of a polyline go with the square of that.
        const double tolerance = 2e-6;
        Assert.Equal(chords.Sum(chord => chord.Length), curve.Length, tolerance);
        Assert.Equal(chords.Sum(chord => chord.Start.Cross(chord.End)) / 2, curve.SweptArea(default), tolerance);
        Assert.InRange(Box.Around(points).Min.DistanceTo(curve.Bounds.Min), 0, tolerance);
        Assert.InRange(Box.Around(points).Max.DistanceTo(curve.Bounds.Max), 0, tolerance);
        Assert.InRange(curve.Tangent(0).DistanceTo(chords[0].Tangent(0)), 0, 2e-3);
        Assert.InRange(curve.Derivative(0.3).DistanceTo((curve.At(0.3 + 1e-6) - curve.At(0.3 - 1e-6)) / 2e-6), 0, 1e-8);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void No_point_of_a_curve_is_nearer_than_the_nearest(string name)
    {
        var curve = Samples[name];
        var random = new Random(1);
        var points = Polyline(curve);
        for (var i = 0; i < 50; i++)
        {
            var point = curve.Bounds.Center + 3 * random.NextDouble() * Point.Direction(360 * random.NextDouble());
            Assert.InRange(points.Min(point.DistanceTo) - curve.DistanceTo(point), -1e-12, 1e-3);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_part_runs_along_its_curve_in_either_direction(string name)
    {
        var curve = Samples[name];

        Assert.InRange(curve.Part(0.2, 0.7).At(0.4).DistanceTo(curve.At(0.4)), 0, 1e-14);
        Assert.InRange(curve.Part(0.9, 0.1).At(0.25).DistanceTo(curve.At(0.7)), 0, 1e-14);
        Assert.Equal((curve.End, curve.Start), (curve.Reversed().Start, curve.Reversed().End));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void An_interpolant_passes_through_its_points(string name)
    {
        double[] parameters = [0, 0.12, 0.36, 0.64, 0.88, 1];
        var interpolant = Samples[name].Interpolant(parameters);

        Assert.All(parameters, t => Assert.InRange(interpolant.At(t).DistanceTo(Samples[name].At(t)), 0, 1e-13));
    }

    [Fact]
    public void Lengths_and_turning_have_their_closed_forms()
    {
        Assert.Equal(1.5 * Math.PI, Samples["long arc"].Length, 1e-14);
        Assert.Equal(1.5 * Math.PI, Samples["long arc"].Turning, 1e-14);
        Assert.Equal(Math.Sqrt(5) + Math.Asinh(2) / 2, Samples["parabola"].Length, 1e-11);
        Assert.Equal(2 * Math.Atan(2), Samples["parabola"].Turning, 1e-14);
    }

    [Fact]
    public void A_nearly_straight_arc_keeps_its_digits() =>
        Assert.Equal(0.75e-9, Arc.Through(new(-1, 0), new(0, 1e-9), new(1, 0)).At(0.25).Y, 1e-20);

    [Theory]
    [InlineData(1.2, 2)]
    [InlineData(2 - 1e-8, 2)]
    [InlineData(2, 1)]
    [InlineData(2 + 1e-8, 0)]
    public void Two_circles_cross_touch_or_miss(double distance, int count)
    {
        var first = Arc.Ellipse(default, new(1, 0), new(0, 1));
        var second = Arc.Ellipse(distance * Point.Direction(17), new(1, 0), new(0, 1));

        var points = Crossings.Between(first, second, 1e-11);

        var distinct = points.Where((point, i) => points.Take(i).All(other => other.DistanceTo(point) > 1e-5));
        Assert.Equal(count, distinct.Count());
        Assert.All(points, point => Assert.InRange(first.DistanceTo(point) + second.DistanceTo(point), 0, 1e-11));
    }

    private static List<Point> Polyline(Curve curve) => [.. Enumerable.Range(0, 4001).Select(i => curve.At(i / 4000.0))];
}
