using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Accuracy;

/// <summary>Stresses where a boundary layer, a hole or a jump decides them, at the default tolerance.</summary>
public class EdgeStressTests
{
    private const string Metal = "materials: {cfrp: {E: 70000, nu: 0.3}}";
    private const string Carbon =
        "materials: {cfrp: {E1: 150000, E2: 9000, nu12: 0.32, G12: 5000, G23: 3200, Xt: 2000, Xc: 1200, Yt: 50, Yc: 200, S: 80}}";

    private const string Square = "geometry: {outline: {rectangle: {width: 300, height: 300}}}";
    private const string Soft = "supports: [{edges: outline, fix: [w]}]";
    private const string Pressure = "loads: [{pressure: 1}]";
    private const string Static = "analyses: {static: {}}";

    /// <summary>Timoshenko and Woinowsky-Krieger (table 8) give the reaction of a thin square as 0.420 q a.</summary>
    [Theory]
    [InlineData(0.3)]
    [InlineData(0.03)]
    public void The_shear_force_on_a_soft_support_is_its_reaction(double thickness)
    {
        var row = Chosen(Metal, Sheet(thickness), Square, Soft, Pressure, Static, "outputs: {Q: 'Qx(150, 0)'}").Solve()[0];

        Near(-0.420 * 300, row["Q"], 0.005);
        Assert.Null(row["message"].Text);
    }

    /// <summary>The layer's shear grows as the inverse of the thickness, and the deflection as its inverse cube.</summary>
    [Fact]
    public void Thin_cells_do_not_spoil_a_very_thin_plate()
    {
        var rows = Chosen(
            "parameters: {t: [0.1, 0.03]}", Metal, Sheet("t"), Square, Pressure, Static,
            "supports: [{edges: [left, right], type: simply_supported}]",
            "outputs: {Q: 't * Qx(75, 150)', sag: 't^3 * w(0, 150)', R: reaction_z('left')}").Solve();

        Near(Assert.NotNull(rows[0]["Q"].Number), rows[1]["Q"], 0.003);
        Near(Assert.NotNull(rows[0]["sag"].Number), rows[1]["sag"], 2e-4);
        Near(-300 * 150, rows[1]["R"], 1e-6);
        Assert.All(rows, row => Assert.Null(row["message"].Text));
    }

    [Theory]
    [InlineData("w(0, 0)", false)]
    [InlineData("Mxx(0, 0)", false)]
    [InlineData("Qx(150, 0)", true)]
    public void Only_a_stress_in_a_layer_pays_for_thin_cells(string output, bool hasThinCells)
    {
        var solver = new PointSolver(Chosen(Metal, Square, Soft, Pressure, Static, $"outputs: {{read: '{output}'}}"));

        solver.Solve(0, new Plates.SubMeshes.LocalSubMeshProvider(), default);

        Assert.Equal(hasThinCells, solver.LastModel?.Recipe?.Layers.Length > 0);
    }

    /// <summary>The value is that of independent finite elements, with layers down to 0.05 along the rim.</summary>
    [Fact]
    public void The_reserve_factor_of_a_hole_in_bending_includes_the_layer()
    {
        var row = Chosen(
            Carbon,
            "laminate: {material: cfrp, ply_thickness: 0.25, layup: '[90/0]s'}",
            "geometry: {outline: {rectangle: {width: 300, height: 300}}, "
                + "cutouts: {hole: {circle: {center: [0, 0], radius: 50}}}}",
            "supports: []",
            "loads: [{edges: [left, right], moment: {normal: 1}}]",
            "analyses: {static: {failure: tsai-wu}}").Solve()[0];

        Near(11.6311, row["reserve_factor"], 0.005);
        Assert.Null(row["message"].Text);
    }

    /// <summary>
    /// Two strips are stretched alike and narrow freely, so the one with the fibres across fails at Yt / E2. The strains of one
    /// side with the angle of the other would put a stress across the fibres that is not there.
    /// </summary>
    [Theory]
    [InlineData("y > 7")]
    [InlineData("y >= 7")]
    public void Each_side_of_a_jump_of_the_angle_fails_by_its_own_fibres(string side)
    {
        var row = Chosen(
            Carbon,
            Layup("[A]", $"angles: {{A: 'if({side}, 90, 0)'}}"),
            "supports: [{edges: left, fix: [u]}, {edges: right, move: {u: 0.3}}]",
            "loads: []",
            "analyses: {static: {failure: max-stress}}").Solve()[0];

        Near(50 / 9000.0 / 0.001, row["reserve_factor"], 1e-6);
        Assert.Null(row["message"].Text);
    }

    private static string Sheet(object thickness) => $"laminate: {{material: cfrp, ply_thickness: {thickness}, layup: '[0]'}}";
}
