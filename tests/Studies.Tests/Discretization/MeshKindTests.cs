using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Discretization;

[Trait("Category", "Quick")]
public class MeshKindTests
{
    private const string Panel =
        "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {center: [0, 0], radius: 40}}}}";

    [Theory]
    [InlineData("", MeshKind.Grid, 1, 20)]
    [InlineData("kind: mapped", MeshKind.Mapped, 1, 20)]
    [InlineData("kind: voronoi", MeshKind.Voronoi, 1, 20)]
    [InlineData("kind: voronoi, seed: 7, smoothing: 0", MeshKind.Voronoi, 7, 0)]
    public void Kind_seed_and_smoothing_reach_the_mesher(string keys, MeshKind kind, int seed, int smoothing)
    {
        var region = new Region(new Rectangle(300, 200), [new("hole", new Circle(default, 40))]);
        var expected = Mesher.Build(region, new MeshSettings(50) { Kind = kind, Seed = seed, Smoothing = smoothing });

        Assert.Equal(expected.Vertices, With(Panel, $"mesh: {{size: 50, {keys}}}").Model().Mesh.Vertices);
    }

    [Fact]
    public void A_swept_seed_changes_only_the_Voronoi_meshes()
    {
        var study = With("parameters: {kind: [mapped, voronoi], n: [1, 2]}", "mesh: {kind: $kind, size: 50, seed: n}");
        var builder = new ModelBuilder(study);

        Assert.Empty(study.Warnings);
        Assert.Same(builder.Build(0).Mesh, builder.Build(1).Mesh);
        Assert.NotEqual(builder.Build(2).Mesh.Vertices, builder.Build(3).Mesh.Vertices);
    }

    [Fact]
    public void A_seed_without_a_Voronoi_mesh_gets_a_warning() =>
        Assert.Contains("only a Voronoi mesh", Assert.Single(With("mesh: {seed: 3}").Warnings));

    [Theory]
    [InlineData("mesh: {kind: voronoi, seed: 1.5}", "whole number")]
    [InlineData("mesh: {kind: voronoi, smoothing: -1}", "from 0 to 1000")]
    [InlineData("mesh: {kind: mapped}", "four corners")]
    public void An_impossible_mesh_is_refused_at_its_line(string mesh, string cause)
    {
        var message = Refusal(() => With("geometry: {outline: {circle: {center: [0, 0], radius: 100}}}", mesh));

        Assert.Contains(cause, message);
        Assert.Contains("panel.yaml:7", message);
    }
}
