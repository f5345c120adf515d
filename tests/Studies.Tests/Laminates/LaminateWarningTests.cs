using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Laminates;

/// <summary>Laminates and materials that are legal, but probably not what was meant; and their correct neighbours.</summary>
public class LaminateWarningTests
{
    private const string Fabric = "materials: {cfrp: {E1: 62000, E2: 60000, nu12: 0.05, G12: 4500}}";
    private const string Moduli = "E1: 181000, E2: 10273, G12: 7170.5";
    private const string TwoPlies =
        "laminate: {ply_thickness: 1, plies: [{material: a, angle: 0}, {material: b, angle: 0}]}";

    private const string Sandwich =
        "laminate: {material: a, ply_thickness: 0.01, named_plies: {C: {material: b, thickness: 0.1}}, layup: '[0/C/0]'}";

    private static string Angle(string angle) =>
        $"laminate: {{material: cfrp, ply_thickness: 1, plies: [{{angle: '{angle}'}}, {{angle: '{angle}'}}]}}";

    [Theory]
    [InlineData("[[(0,90)/(±45)]3]s")]
    [InlineData("[(0/90)/45]s")]
    [InlineData("[(+45/-45)/0]")]
    [InlineData("[(0,90)_4]")]
    public void A_woven_ply_in_parentheses_gets_one_warning(string layup)
    {
        Assert.Contains("on a fabric", Assert.Single(With(Fabric, Layup(layup)).Warnings));
        var swept = With(Fabric, $"parameters: {{L: ['[0]', '{layup}']}}", Layup("$L"));
        Assert.Contains("on a fabric", Assert.Single(swept.Warnings));
        Assert.Empty(With(Layup(layup)).Warnings);
        Assert.Empty(With("materials: {cfrp: {E: 70000, nu: 0.3}}", Layup(layup)).Warnings);
    }

    [Theory]
    [InlineData("[(0/45)3]s")]
    [InlineData("[(0/90)2]s")]
    [InlineData("(0/90)s")]
    [InlineData("[(0/45)/0]")]
    [InlineData("[[0/90]/±45]")]
    public void Groups_of_woven_plies_get_none(string layup) => Assert.Empty(With(Fabric, Layup(layup)).Warnings);

    [Theory]
    [InlineData("45/-45")]
    [InlineData("+45 / −45")]
    [InlineData("-45/45")]
    [InlineData("(0/90)")]
    [InlineData("30/60")]
    [InlineData("+-45")]
    [InlineData("-+30")]
    [InlineData("0-90")]
    [InlineData("+45-45")]
    public void Several_plies_written_as_one_angle_get_one_warning(string angle)
    {
        Assert.Contains("plies[0].angle: ", Assert.Single(With(Angle(angle)).Warnings));
        string[] uses = [Angle("T"), Angle("U"), Layup("[±T]"), Layup("[<0|T>]"), Layup("[A]", "angles: {A: T + x / 10}")];
        Assert.All(uses, laminate => Assert.Contains(
            $"parameters.T[1]: '{angle}' is worked out as arithmetic, and gives one angle",
            Assert.Single(With($"parameters: {{T: [10, '{angle}'], U: 90 - T}}", laminate).Warnings)));
    }

    [Theory]
    [InlineData("90/4")]
    [InlineData("45/2")]
    [InlineData("360/15")]
    [InlineData("90 - 30")]
    [InlineData("-45")]
    public void Plain_arithmetic_gets_none(string angle) => Assert.Empty(With(Angle(angle)).Warnings);

    [Fact]
    public void A_quotient_that_is_no_angle_gets_none() =>
        Assert.Empty(With("parameters: {n: [90/45, 90/30]}", Layup("[0_n]")).Warnings);

    [Theory]
    [InlineData("{E: 210000, nu: 0.3}", "materials.b: the study has a temperature, but 'b' has no alpha,")]
    [InlineData($"{{{Moduli}, nu12: 0.28, alpha1: -1e-7}}", "'b' has no alpha2,")]
    [InlineData("{E: 210000, nu: 0.3, alpha: 0}", null)]
    public void Under_a_temperature_every_ply_needs_its_expansion(string material, string? expected)
    {
        var materials = $"materials: {{a: {{E: 70000, nu: 0.3, alpha: 23e-6}}, b: {material}, spare: {{E: 1, nu: 0}}}}";
        Expect(expected, With(materials, TwoPlies, "loads: [{temperature: 50}]"));
        Assert.Empty(With(materials, TwoPlies).Warnings);
    }

    [Theory]
    [InlineData("Xt: 1.5e9, Xc: 1.2e9, Yt: 4e7, Yc: 2.46e8, S: 6.8e7", "cfrp.Xt: a strength of 1.5E+09 does not fit")]
    [InlineData("Xt: 1.5, Xc: 1.2, Yt: 0.04, Yc: 0.246, S: 0.068", "cfrp.Xt: a strength of 1.5 does not fit")]
    [InlineData("Xt: 1500, Xc: 1200, Yt: 40, Yc: 246, S: 6.8e7", "cfrp.S: ")]
    [InlineData("S13: 9e7, S23: 5e7", "cfrp.S13: ")]
    [InlineData("Xt: 1500, S13: 90, S23: 50", "without Xc, Yt, Yc, S, this material is checked in transverse shear only")]
    [InlineData("Xt: 1500, Xc: 1200, Yt: 40, Yc: 246, S: 68", null)]
    public void Strengths_must_fit_the_moduli(string strengths, string? expected)
    {
        var materials = $"materials: {{cfrp: {{{Moduli}, nu12: 0.28, {strengths}}}}}";
        Expect(expected, With(materials));
        Expect(expected, With(materials, "units: mm"));
    }

    [Theory]
    [InlineData("mm", "{E: 70000, nu: 0.3}", "{E: 36, nu: 0.3}", null)]
    [InlineData("mm", "{E: 70000, nu: 0.3}", "{E: 36, nu: 0.3, density: 3.2e-11, S13: 0.4, S23: 0.4}", null)]
    [InlineData("mm", "{E: 70000, nu: 0.3}", "{E1: 0.1, E2: 0.1, nu12: 0.3, G12: 0.01, G13: 40, G23: 25}", null)]
    [InlineData("m", "{E: 70e9, nu: 0.3}", "{E: 36e6, nu: 0.3, density: 32}", null)]
    [InlineData("m", "{E: 70e9, nu: 0.3}", "{E: 36, nu: 0.3, density: 32}",
        "b.E: 36 Pa is implausible (a light foam has 30000000)")]
    [InlineData("mm", "{E: 70000, nu: 0.3}", "{E: 210, nu: 0.3, density: 7.8e-9}", "b.E: 210 MPa is implausible")]
    public void A_core_may_be_soft(string units, string face, string core, string? expected) =>
        Expect(expected, With($"units: {units}", $"materials: {{a: {face}, b: {core}}}", Sandwich));

    [Fact]
    public void A_soft_material_that_is_no_core_is_likely_in_GPa()
    {
        var study = With("units: mm", "materials: {a: {E: 210000, nu: 0.3}, b: {E: 70, nu: 0.3}}", TwoPlies);

        Expect("b.E: 70 MPa is implausible", study);
    }

    [Theory]
    [InlineData("Xt: 400, Xc: 400, Yt: 400, Yc: 400, S: 230", "Xt: 1, Xc: 1, Yt: 1, Yc: 1, S: 1", "ply 2 is a core")]
    [InlineData("S13: 230, S23: 230", "S13: 1, S23: 1", "ply 1 carries load in its plane")]
    public void An_unchecked_failure_gets_a_warning(string face, string core, string expected)
    {
        var materials = $"materials: {{a: {{E: 70000, nu: 0.3, {face}}}, b: {{E: 70, nu: 0.3, {core}}}}}";

        Expect(expected, With(materials, Sandwich, "analyses: {static: {failure: hashin}}"));
    }

    [Fact]
    public void The_minor_Poisson_ratio_is_converted()
    {
        var study = With($"materials: {{cfrp: {{{Moduli}, nu21: 0.28 * 10273 / 181000}}}}");
        Assert.Equal(0.28, study.Model().Laminate.Plies[0].Material.Nu12, 1e-14);
        Assert.Empty(study.Warnings);
    }

    [Theory]
    [InlineData("nu12: 0.28, nu21: 0.02", null)]
    [InlineData("nu12: 0.016, nu21: 0.28", "nu12 is used")]
    [InlineData("nu21: 0.2", "Some books call the major ratio nu21")]
    public void A_minor_ratio_that_does_not_fit_gets_a_warning(string ratios, string? expected) =>
        Expect(expected, With($"materials: {{cfrp: {{{Moduli}, {ratios}}}}}"));

    [Theory]
    [InlineData("nu21: 0.28", "name it nu12")]
    [InlineData("nu12: 0.28, nu23: 0.4", "does not use it. Remove it.")]
    [InlineData("nu12: 0.28, E3: 10273", "does not use it. Remove it.")]
    [InlineData("nu12: 0.28, G31: 7000", "the same as G13")]
    [InlineData("nu12: 0.28, G32: 4000", "the same as G23")]
    public void No_refusal_suggests_another_quantity(string keys, string expected)
    {
        var message = Refusal(() => With($"materials: {{cfrp: {{{Moduli}, {keys}}}}}"));
        Assert.Contains(expected, message);
        Assert.DoesNotContain("Did you mean", message);
    }

    private static void Expect(string? warning, Study study)
    {
        if (warning is null)
        {
            Assert.Empty(study.Warnings);
        }
        else
        {
            Assert.Contains(warning, Assert.Single(study.Warnings));
        }
    }
}
