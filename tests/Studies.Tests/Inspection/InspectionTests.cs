using System.Text.Json;
using PlateSweep.Geometry;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Studies.Tests.Inspection;

public sealed class InspectionTests
{
    private const string Holed =
        "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {center: [10, 5], radius: 40}}}}";

    [Theory]
    [InlineData("mesh: {size: 100}")]
    [InlineData("mesh: {size: 300}")]
    [InlineData("mesh: {kind: mapped, size: 100}")]
    [InlineData("mesh: {kind: voronoi, size: 40}")]
    [InlineData("mesh: {size: 70, refine: [{at: [50, 5], levels: 6}]}")]
    public void Triangles_cover_a_plate_with_a_hole_once(string mesh)
    {
        var surface = Inspect(Holed, mesh).Description.Surface;
        var points = Points(surface.Points);
        double Area(int[] corners) =>
            (points[corners[1]] - points[corners[0]]).Cross(points[corners[2]] - points[corners[0]]) / 2;
        var areas = surface.Triangles.Chunk(3).Select(Area).ToList();

        Assert.All(areas, area => Assert.InRange(area, 1e-12, 60));
        Assert.Equal(300 * 200 - Math.PI * 40 * 40, areas.Sum(), 5.0);
    }

    [Fact]
    public void A_large_mesh_gives_a_surface_of_bounded_size()
    {
        var model = SampleStudy.With("mesh: {size: 6}", "method: {order: 8}").Model();

        Assert.InRange(new PlateDrawing(model).Points.Length, 20_000, 70_000);
    }

    [Fact]
    public void A_mode_is_the_sine_wave_with_a_peak_of_one()
    {
        var point = Inspect(SampleStudy.Layup("[0]8"), "method: {order: 6}");
        var waves = Points(point.Description.Surface.Points).Select(at => double.CosPi(at.X / 300) * double.CosPi(at.Y / 200));

        Assert.All(waves.Zip(point.Mode("buckling_1").W), pair => Assert.Equal(pair.First, pair.Second, 2e-3));
        Assert.Equal(1, point.Mode("buckling_1").W.Max());
    }

    [Fact]
    public void Ply_stresses_follow_from_the_load()
    {
        var point = Inspect(SampleStudy.Layup("[90]4"), "units: mm");

        Assert.All(point.Field("Nxx"), force => Assert.Equal(-1, force, 1e-9));
        Assert.All(point.Field("sigma_2", ply: 4, height: 1), stress => Assert.Equal(-2, stress, 1e-9));
        Assert.Contains(new FieldName("sigma_2", "MPa", IsOfPly: true), point.Description.Fields);
        Assert.Null(point.FieldAt([new Point(151, 0)], "Nxx")[0]);
        Assert.Contains("Did you mean 'Nxx'?", Assert.Throws<StudyException>(() => point.Field("nxx")).Message);
        Assert.Contains("from 1 to 4", Assert.Throws<StudyException>(() => point.Field("tau_12", ply: 5)).Message);
    }

    [Fact]
    public void Fibre_paths_follow_their_angle_and_stay_on_the_plate()
    {
        var description = Inspect(Holed, SampleStudy.Layup("[±<10|70>]s")).Description;
        var paths = description.Fibres[0].Paths.Select(Points).ToList();
        var onPaths = paths.SelectMany(path => path).ToList();
        var steps = paths.SelectMany(path => path.Zip(path.Skip(1))).Where(step => step.First.DistanceTo(step.Second) > 0.1);
        var somePoints = Points(description.Surface.Points).Where((_, index) => index % 50 == 0);

        Assert.Equal([[1, 4], [2, 3]], description.Fibres.Select(family => family.Plies));
        Assert.All(onPaths, at =>
            Assert.True(Math.Abs(at.X) < 150.001 && Math.Abs(at.Y) < 100.001 && at.DistanceTo(new Point(10, 5)) > 39.9));
        Assert.All(steps, step =>
        {
            var fibre = Point.Direction(10 + 0.2 * Math.Abs(step.First.X + step.Second.X));
            Assert.Equal(0, fibre.Cross((step.Second - step.First).Unit), 0.01);
        });
        Assert.All(somePoints, at => Assert.InRange(onPaths.Min(at.DistanceTo), 0, 15));
        Assert.Contains("\"IsBoundary\":true", JsonSerializer.Serialize(description));
    }

    [Theory]
    [InlineData("a: 1, b: 2, k: 2", ViewKind.Scatter, "point", "buckling_1")]
    [InlineData("a: [1, 2, 3], b: {from: 0, to: 90, step: 10}, k: 2", ViewKind.Lines, "b", "buckling_1")]
    [InlineData("a: {from: 0, to: 90, step: 15}, b: {from: 0, to: 90, step: 10}, k: 2", ViewKind.HeatMap, "a", "b")]
    [InlineData("a: {from: 0, to: 90, step: 15}, b: 0, k: [2, 3, 4]", ViewKind.Lines, "k", "buckling_1")]
    public void The_first_view_suits_the_parameters(string parameters, ViewKind kind, string x, string y)
    {
        var view = SweepView.For(
            SampleStudy.With($"parameters: {{{parameters}}}", SampleStudy.Layup("[a/b]s"), "method: {order: k}"));

        Assert.Equal((kind, x, y), (view.Kind, view.X, view.Y));
    }

    [Theory]
    [InlineData("frequency_2", "Hz")]
    [InlineData("frequency_ratio", "")]
    public void Only_a_mode_has_the_unit_of_a_frequency(string name, string unit) =>
        Assert.Equal(unit, UnitLabels.Of(SampleStudy.With("units: mm")).UnitOf(name));

    private static InspectedPoint Inspect(params string[] sections) =>
        InspectedPoint.Solve(SampleStudy.With(sections), 0, CancellationToken.None);

    private static Point[] Points(IReadOnlyList<double> flat) => [.. flat.Chunk(2).Select(pair => new Point(pair[0], pair[1]))];
}
