using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Laminates;

[Trait("Category", "Quick")]
public class SandwichTests
{
    private const string Materials =
        "materials: {skin: {E: 70000, nu: 0.3, density: 2.7e-9}, foam: {E: 52, nu: 0.3, density: 6e-11}}";

    private static string Laminate(string layup, string more = "") =>
        "laminate: {material: skin, ply_thickness: 0.5, named_plies: {C: {material: foam, thickness: 10}}, " +
        $"layup: '{layup}', {more}}}";

    private static string Stack(Study study, long point = 0)
    {
        var plies = study.Model(point).Laminate.Plies;
        return string.Join(' ', plies.Select(ply => $"{ply.Material.E1}:{ply.Thickness}@{ply.Angle.At(default) + 0.0}"));
    }

    /// <summary>The values are those of the Navier series of three-dimensional elasticity.</summary>
    [Fact]
    public void A_foam_sandwich_sags_and_vibrates_as_the_solid_does()
    {
        var study = With(
            Materials, Laminate("[0/C/0]"), "geometry: {outline: {rectangle: {width: 300, height: 300}}}", "method: {order: 5}",
            "loads: [{pressure: 0.01}]", "analyses: {static: {}, vibration: {}}", "units: mm");
        var row = study.Solve()[0];
        Near(0.45459, row["max_deflection"], 0.02);
        Near(502.44, row["frequency_1"], 0.01);
        Assert.Empty(study.Warnings);
        Assert.True(string.IsNullOrEmpty(row["message"].Text));
    }

    [Theory]
    [InlineData("[±45/C]s", "70000:0.5@45 70000:0.5@-45 52:10@0 52:10@0 70000:0.5@-45 70000:0.5@45")]
    [InlineData("[0/C_2/0]", "70000:0.5@0 52:10@0 52:10@0 70000:0.5@0")]
    [InlineData("[C₂ / 90]", "52:10@0 52:10@0 70000:0.5@90")]
    [InlineData("[(0/C)2]", "70000:0.5@0 52:10@0 70000:0.5@0 52:10@0")]
    public void A_name_stands_for_its_ply(string layup, string expected) =>
        Assert.Equal(expected, Stack(With(Materials, Laminate(layup))));

    [Fact]
    public void A_named_ply_has_an_angle_that_signs_and_mirrors_turn()
    {
        var study = With(
            Materials, "parameters: {t: [1, 2]}",
            "laminate: {named_plies: {F: {material: skin, thickness: t, angle: 30}}, layup: '[±F/-F]as'}");
        Assert.Equal("70000:2@30 70000:2@-30 70000:2@-30 70000:2@30 70000:2@30 70000:2@-30", Stack(study, 1));
        Assert.NotEqual(study.PointHash(0), study.PointHash(1));
    }

    [Fact]
    public void A_list_of_plies_takes_names_too()
    {
        var study = With(
            Materials,
            "laminate: {material: skin, named_plies: {C: {material: foam, thickness: 5}}, " +
            "plies: [{thickness: 1, angle: 45}, C]}");

        Assert.Equal("70000:1@45 52:5@0", Stack(study));
    }

    [Fact]
    public void Swept_layups_are_sandwiches_only_where_they_have_a_core()
    {
        var study = With(
            "materials: {skin: {E: 70000, nu: 0.3, density: 2.7e-9}, foam: {E: 52, nu: 0.3}}",
            "parameters: {stack: ['[0/0]', '[0/C/0]']}", Laminate("$stack"));
        Assert.False(study.Model(0).Laminate.HasEquilibriumShear);
        Assert.True(study.Model(1).Laminate.HasEquilibriumShear);
        Assert.Contains(study.Columns, column => column.Name == "mass");
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void The_shear_factor_may_be_swept_between_numbers_and_equilibrium()
    {
        var study = With("parameters: {k: [0.7, Equilibrium]}", Layup("[0]", "shear_factor: $k"));
        Assert.Equal(0.7, study.Model(0).Laminate.ShearFactor);
        Assert.True(study.Model(1).Laminate.HasEquilibriumShear);
        Assert.Equal(5.0 / 6, With(Layup("[0]", "shear_factor: equilibrium")).Model().Laminate.ShearFactorsAt(default).Xz, 1e-3);
    }

    [Fact]
    public void A_given_factor_holds_with_one_warning_if_it_is_far_too_stiff()
    {
        var study = With(Materials, Laminate("[0/C/0]", "shear_factor: 5/6"));
        Assert.Equal(5.0 / 6, study.Model().Laminate.ShearFactor);
        Assert.Contains("laminate.shear_factor: a shear factor of 0.833 makes this sandwich", Assert.Single(study.Warnings));
        Assert.DoesNotContain("sandwich", study.Solve()[0]["message"].Text ?? "");
        Assert.Empty(With(Materials, Laminate("[0/C/0]", "shear_factor: 0.01")).Warnings);
    }

    /// <summary>The honeycomb is ten times as stiff along its ribbons as across them.</summary>
    [Theory]
    [InlineData(0, false)]
    [InlineData(90, true)]
    public void A_core_is_said_to_crimp_only_where_it_is_soft_along_the_compression(int angle, bool crimps)
    {
        var study = With(
            "materials: {skin: {E: 70000, nu: 0.3}, foam: {E1: 1, E2: 1, nu12: 0.3, G12: 1, G13: 200, G23: 20}}",
            Laminate("[0/C/0]").Replace("thickness: 10", $"thickness: 10, angle: {angle}"), "method: {order: 5}");
        Assert.Equal(crimps, study.Solve()[0]["message"].Text?.Contains("crimps") ?? false);
    }

    /// <summary>In a strip under pressure q, Q = q a / 2 at the ends, and the core's shear stress is Q / d.</summary>
    [Fact]
    public void A_core_needs_only_its_shear_strengths_and_fails_by_them()
    {
        var study = With(
            "materials: {skin: {E: 70000, nu: 0.3, Xt: 400, Xc: 400, Yt: 400, Yc: 400, S: 230}, " +
            "foam: {E: 52, nu: 0.3, S13: 0.8, S23: 0.8}}",
            Laminate("[0/C/0]"),
            "supports: [{edges: [left, right], type: simply_supported}, {edges: [top, bottom], type: symmetry}]",
            "loads: [{pressure: 0.01}]", "method: {order: 5}", "analyses: {static: {failure: tsai-wu}}");
        var row = study.Solve()[0];
        Near(0.8 / (0.01 * 150 / 10.5), row["reserve_factor"], 0.01);
        Assert.Equal("transverse-shear", row["failure_mode"].Text);
        Assert.Equal(2, row["failure_ply"].Number);
        Assert.Empty(study.Warnings);
    }

    [Theory]
    [InlineData("[0/foam/0]", "That is a material. Make a ply of it")]
    [InlineData("[0/c/0]", "has no angle or ply named 'c'. Did you mean 'C'?")]
    public void A_name_that_is_no_ply_is_explained(string layup, string expected) =>
        Assert.Contains(expected, Refusal(() => With(Materials, Laminate(layup))));

    [Theory]
    [InlineData("laminate: {named_plies: {C: {material: foam, thickness: 5}}, layup: '[0/C]'}", "'material' is missing")]
    [InlineData("laminate: {named_plies: {C: {material: foam}}, layup: '[C]'}", "named_plies.C: 'thickness' is missing")]
    [InlineData("parameters: {C: 30}", "the name 'C' already has a meaning")]
    [InlineData("materials: {skin: {E: 1, nu: 0}, foam: {E: 1, nu: 0, S13: 1}}", "'S23' is missing")]
    [InlineData("laminate: {material: skin, ply_thickness: 1, layup: '[0]', shear_factor: auto}", "number or 'equilibrium'")]
    public void A_slip_is_refused(string section, string expected)
    {
        string[] sections = [section, Materials, Laminate("[0/C/0]")];

        Assert.Contains(expected, Refusal(() => With([.. sections.DistinctBy(Key)])));
    }

    [Fact]
    public void A_named_ply_that_the_stack_lacks_gets_a_warning() =>
        Assert.Contains("named_plies.C: the stack does not have", Assert.Single(With(Materials, Laminate("[0]")).Warnings));
}
