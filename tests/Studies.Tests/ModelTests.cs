using System.Text;
using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests;

[Trait("Category", "Quick")]
public class ModelTests
{
    [Theory]
    [InlineData("rectangle: {width: 4, height: 2, rotation: 30, corner_radius: 0.5}", 7 + Math.PI / 4)]
    [InlineData("circle: {center: [3, 1], radius: 2}", 4 * Math.PI)]
    [InlineData("ellipse: {semi_axes: [3, 1], rotation: 20}", 3 * Math.PI)]
    [InlineData("polygon: [[0, 0], [0, 3], [4, 0]]", 6)]
    [InlineData("path: {start: [1, 0], segments: [{arc: [-1, 0], through: [0, 1]}, {line: [1, 0]}]}", Math.PI / 2)]
    [InlineData("path: {start: [0, 0], segments: [{line: [2, 0]}, {arc: [0, 2], center: [0, 0]}, {line: [0, 0]}]}", Math.PI)]
    [InlineData("path: {start: [0, 0], segments: [{line: [2, 0]}, {arc: [0, 2], center: [0, 0], clockwise: true}, " +
        "{line: [0, 0]}]}", 3 * Math.PI)]
    [InlineData("path: {start: [0, 0], segments: [{line: [3, 0], name: base}, {bezier: [0, 0], controls: [[1.5, 2]]}]}", 2)]
    public void A_shape_has_its_area(string shape, double area) =>
        Assert.Equal(area, With($"geometry: {{outline: {{{shape}}}}}", "mesh: {}").Model().Mesh.Area, 1e-9);

    [Fact]
    public void With_an_order_and_no_mesh_the_longer_side_has_six_cells()
    {
        var model = With("mesh:", "method: {order: 6}").Model();
        Assert.Equal((6 * 4, 6), (model.Mesh.Cells.Count, model.Method.Order));
    }

    [Fact]
    public void Refinement_halves_the_cells_at_a_point()
    {
        var mesh = With("mesh: {size: 100, refine: {at: [-150, -100], levels: 2}}").Model().Mesh;

        Assert.NotNull(mesh.VertexAt(new Point(-125, -75)));
    }

    [Fact]
    public void Points_and_the_ends_of_partial_edges_are_vertices()
    {
        var mesh = With(
            "parameters: {reach: [10, 33]}",
            "geometry: {outline: {rectangle: {width: 300, height: 200}}, cutouts: {hole: {circle: {radius: 50}}}}",
            "supports: [{edges: left, where: abs(y) < reach, type: clamped}, {edges: hole, where: x > 30, fix: [w]}]",
            "loads: [{at: [111, 22], force: {z: 1}}]").Model(1).Mesh;
        Point[] expected = [new(-150, 33), new(-150, -33), new(30, 40), new(30, -40), new(111, 22)];
        Assert.All(expected, point => Assert.NotNull(mesh.VertexAt(point)));
    }

    [Fact]
    public void Points_whose_geometry_comes_out_the_same_share_a_mesh()
    {
        var builder = new ModelBuilder(With("parameters: {a: [-100, 100]}", "mesh: {size: abs(a)}"));
        Assert.Same(builder.Build(0).Mesh, builder.Build(1).Mesh);
    }

    [Fact]
    public void Supports_keep_their_components_and_moves()
    {
        var supports = With(
            "parameters: {kind: [clamped, symmetry], held: [false, true]}",
            "supports: [{edges: [left, top], type: $kind, fix: [w, u_t], move: {v: y / 100}, preload: $held}]").Model(3).Supports;
        var components = supports.Select(support => string.Join(' ', support.Components));
        Assert.Equal(["UNormal ThetaNormal", "W UTangent", "V"], components);
        Assert.Equal([null, null, 0.5], supports.Select(support => support.Move?.Invoke(new Point(0, 50))));
        Assert.Equal([false, false, true], supports.Select(support => support.IsPreload));
    }

    [Fact]
    public void Moves_that_agree_where_they_meet_are_accepted()
    {
        var study = With(
            "supports: [{edges: left, move: {u: 1}}, {edges: top, move: {u: -x / 150}}, {edges: left, move: {u_n: -1}}]");

        Assert.Equal(3, study.Model().Supports.Count);
    }

    [Fact]
    public void Each_load_works_on_its_component()
    {
        var study = With(
            "loads: [{pressure: 1, area_force: {x: 2, y: 3, z: 4}, area_moment: {x: 5, y: 6}, temperature: 7}, " +
            "{edges: top, force: {x: 1, y: 2, z: 3, normal: 4, tangent: 5}, moment: {x: 6, y: 7, normal: 8}, " +
            "resultants: {Nyy: 2, Nxy: x}}]");
        var at = new Point(3, 0);

        var loads = study.Model().Loads.Select(load => load switch
        {
            AreaLoad area => $"{area.Field} {area.Intensity(at)}",
            Force force => $"{force.Component} {force.Intensity(at)}",
            TemperatureRise rise => $"dT {rise.Degrees(at)}",
            EdgeResultants edge => $"N {edge.Nxx(at)} {edge.Nyy(at)} {edge.Nxy(at)}",
            _ => "",
        });

        Assert.Equal(
            "W 1, U 2, V 3, W 4, ThetaX 5, ThetaY 6, dT 7, " +
            "U 1, V 2, W 3, UNormal 4, UTangent 5, ThetaX 6, ThetaY 7, ThetaNormal 8, N 0 2 3",
            string.Join(", ", loads));
    }

    [Fact]
    public void The_columns_cover_the_most_modes_of_any_point()
    {
        var study = With(
            "parameters: {n: [2, 1]}",
            "materials: {cfrp: {E: 1, nu: 0, density: 1}}",
            "outputs: {k: n}",
            "analyses: {static: {}, buckling: {modes: n}, vibration: {}}");

        Assert.Equal(
            "point n status message unknowns seconds mass max_deflection strain_energy " +
            "buckling_1 buckling_2 frequency_1 rigid_modes k",
            string.Join(' ', study.Columns.Select(column => column.Name)));
    }

    [Theory]
    [InlineData("outputs: {}", "buckling_1", true)]
    [InlineData("outputs: {area: 6e4, Ncr: buckling_1 * abs(reaction_x('left')) / 200}", "Ncr", true)]
    [InlineData("outputs: {usage: 1 / buckling_1, signed: buckling_1 * reaction_x('right')}", "buckling_1", true)]
    [InlineData("analyses: {static: {}}", "max_deflection", false)]
    [InlineData("objective: {minimize: unknowns}", "unknowns", false)]
    public void The_objective_is_given_or_follows_the_analyses(string section, string column, bool maximize) =>
        Assert.Equal(new Objective(column, maximize), With(section).Objective);

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("latin1", false)]
    public void A_file_is_read_however_it_was_saved(string encodingName, bool isMarked)
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("wing panel.yaml");
        File.WriteAllBytes(path, Encoded(Text().ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encodingName), isMarked));
        var study = Study.Load(path, []);
        File.Delete(path);

        Assert.Equal(("wing panel", With().PointHash(0)), (study.Name, study.PointHash(0)));
        Assert.Contains("no such file", Refusal(() => Study.Load(path, [])));
    }
}
