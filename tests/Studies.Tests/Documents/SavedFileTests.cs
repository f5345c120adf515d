using System.Text;
using PlateSweep.Plates.Laminates;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Documents;

/// <summary>Study files as people save, type and paste them. Equal hashes mean equal models, and so equal rows.</summary>
public class SavedFileTests
{
    private const string Clean = """
        units: mm
        sampling: grid
        parameters:
          T: {from: 0, to: 45, count: 2}
          t: {from: T, to: T + 1, count: 2}
        materials:
          Cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, Xt: 1500, Xc: 1500, Yt: 40, Yc: 246, S: 68}
        laminate:
          material: Cfrp
          ply_thickness: 0.125
          layup: "[±45°/T/t]s" # 0.75 mm
        geometry: {outline: {rectangle: {width: 300, height: 200}}}
        exact: {w: sin(x / 100)}
        supports:
          - {edges: left, type: clamped}
          - {edges: right, fix: [w, theta_x], where: y > 0 and y < 50}
          - {edges: top, move: exact, where: abs(x) < 20}
        loads: [{from: exact}]
        mesh: {kind: voronoi, size: 100}
        method: {order: 2, formulation: stabilized}
        analyses: {static: {failure: tsai-wu}}
        outputs: {Mid: 'Nxx(0, 0) + reaction_z("left")'}
        """;

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\r\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void An_encoding_and_a_line_end_change_nothing(string name, bool isMarked, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        using var folder = new ScratchFolder();
        var path = folder.PathOf("panel.yaml");
        File.WriteAllBytes(path, Encoded(Clean.ReplaceLineEndings(lineEnd), encoding, isMarked));

        Assert.Equal(Parse(Clean).Fingerprint, Study.Load(path, []).Fingerprint);
    }

    [Theory]
    [InlineData("units: mm", "Units: MM")]
    [InlineData("sampling: grid", "SAMPLING: Grid")]
    [InlineData("parameters", "Parameters")]
    [InlineData("{from: T, to:", "{FROM: T, To:")]
    [InlineData("E1: 181000, E2: 10273, nu12", "e1: 181000, e2: 10273, NU12")]
    [InlineData("Xt", "XT")]
    [InlineData("layup", "LayUp")]
    [InlineData("{outline: {rectangle: {width", "{Outline: {Rectangle: {WIDTH")]
    [InlineData("type: clamped", "Type: Clamped")]
    [InlineData("[w, theta_x]", "[W, Theta_X]")]
    [InlineData(": exact", ": Exact")]
    [InlineData("kind: voronoi", "KIND: VORONOI")]
    [InlineData("stabilized", "Stabilized")]
    [InlineData("tsai-wu", "Tsai-Wu")]
    [InlineData("sin(", "SIN(")]
    [InlineData(" and ", " AND ")]
    [InlineData("Nxx(0, 0) + reaction_z", "NXX(0, 0) + Reaction_Z")]
    [InlineData(": ", ":\u2009")]
    [InlineData("  ", "\u00A0\u00A0")]
    [InlineData("\"[±45°/T/t]s\"", "[±45°/T/t]s")]
    [InlineData("\"[±45°/T/t]s\"", "“[±45°/T/t]s”")]
    public void Another_spelling_is_the_same_study(string clean, string saved)
    {
        Assert.Contains(clean, Clean);
        var expected = Parse(Clean);
        var study = Parse(Clean.Replace(clean, saved, StringComparison.Ordinal));
        Assert.Equal(expected.Columns, study.Columns);
        Assert.Equal([expected.PointHash(0), expected.PointHash(3)], [study.PointHash(0), study.PointHash(3)]);
    }

    [Theory]
    [InlineData("material: Cfrp", "material: cfrp", "Did you mean 'Cfrp'?")]
    [InlineData("edges: left", "edges: Left", "Did you mean 'left'?")]
    [InlineData("size: 100", "size: 100, Size: 50", "'size' is given twice")]
    [InlineData("size: 100}", "size: &s 100, seed: *s}", "a key to a line")]
    [InlineData("sin(", "LOG(", "Did you mean 'log'?")]
    [InlineData("sin(x", "sin(X", "Did you mean 'x'?")]
    public void A_spelling_that_cannot_be_followed_is_explained(string clean, string saved, string hint) =>
        Assert.Contains(hint, Refusal(() => Parse(Clean.Replace(clean, saved, StringComparison.Ordinal))));

    [Theory]
    [InlineData("[45/−45/–30/—15/‐10/‑5]", "[45/-45/-30/-15/-10/-5]")]
    [InlineData("[45º/0˚/90◦/30∘/+/−15°]", "[45/0/90/30/±15]")]
    [InlineData("[0°₂/90₂°]₂ₛ", "[0_2/90_2]2s")]
    [InlineData("[0/90]ₙₛ", "[0/90]2s")]
    [InlineData("[0/90]_{2s}", "[0/90]2s")]
    [InlineData("[0∕90]2𝑠", "[0/90]2s")]
    [InlineData("[0; 22.5; 90]sym", "[0/22.5/90]s")]
    [InlineData("［0，90］ｓ", "[0/90]s")]
    [InlineData("[\u200B±\u200945\u200A/\u202F0]\u2009s", "[±45/0]s")]
    [InlineData("[90±⟨0°∣75°⟩/\u2329−10|5\u232A/\u30081|2\u3009°/‹3|4›]", "[90±<0|75>/<-10|5>/<1|2>/<3|4>]")]
    [InlineData("[270/{302}]", "[{270}/{300 + 2}]")]
    public void A_pasted_layup_is_the_plain_one(string pasted, string plain) =>
        Assert.Equal(Angles($"'{plain}'"), Angles($"'{pasted}'"));

    [Theory]
    [InlineData("[0/90]s")]
    [InlineData("[0/90]")]
    [InlineData("[0, 45, -45, 90]")]
    [InlineData("[0,45,-45,90]2s")]
    [InlineData("[0, 90] s")]
    [InlineData("[(±45)2, 0]")]
    [InlineData("[90±<0|75>]₄ₛ")]
    [InlineData("[[0/90]2/{40 + 5}]_{n + 1}s")]
    public void A_layup_needs_no_quotes(string layup) => Assert.Equal(Angles($"'{layup}'"), Angles(layup));

    [Fact]
    public void Layups_without_quotes_can_be_swept()
    {
        var text = Text("parameters: {stack: [[0/90]s, [0, 45]2s]}", Layup("$stack"));
        Assert.Equal([Cell.Of("[0/90]s"), Cell.Of("[0, 45]2s")], Parse(text).Values("stack"));
        Assert.Equal([Cell.Of("[30]s"), Cell.Of("[±45]s")], Parse(text, ("stack", "[[30]s, [±45]s]")).Values("stack"));
    }

    [Theory]
    [InlineData("'[0/9\u03050\u0305]s'", "overbar")]
    [InlineData("[0/90¯]s", "overbar")]
    [InlineData("'[0/90½]s'", "half-ply")]
    [InlineData("'[0/90₁⁄₂]s'", "half-ply")]
    [InlineData("'[0/90_1/2]s'", "half-ply")]
    [InlineData("'[0/90_{1/2}]s'", "half-ply")]
    [InlineData("'[0/90\\]s'", "half-ply")]
    [InlineData("'[02/90]s'", "subscript")]
    [InlineData("'[0/±452]s'", "subscript")]
    [InlineData("'[302]s'", "subscript")]
    [InlineData("'[45/\u00AD45]'", "U+00AD")]
    [InlineData("'[Â±45]'", "encoding")]
    [InlineData("'[22,5, 45]'", "decimal point")]
    [InlineData("[22,5, 45]", "decimal point")]
    [InlineData("'[22,5; 45]'", "decimal point")]
    [InlineData("[[0/90]s, [±45]s]", "in a parameter")]
    [InlineData("['0/90', '±45']", "in a parameter")]
    [InlineData("[]", "in quotes")]
    public void A_doubtful_layup_is_refused_by_name(string layup, string hint) =>
        Assert.Contains(hint, Refusal(() => Angles(layup)));

    [Theory]
    [InlineData("[0/90]")]
    [InlineData("[45/0/90]")]
    [InlineData("[0, 90]")]
    public void A_parameter_that_reads_as_numbers_is_no_layup(string value) =>
        Assert.Contains("in quotes", Refusal(() => With($"parameters: {{stack: {value}}}", Layup("$stack"))));

    [Fact]
    public void A_text_in_a_formula_keeps_its_signs()
    {
        var study = With("parameters: {kind: a–b×, k: \"if(kind == 'a–b×', −1.8×10^3, 0)\"}");

        Assert.Equal([Cell.Of(-1800)], study.Values("k"));
    }

    private static AngleField[] Angles(string layup)
    {
        var study = With("parameters: {n: 2}", $"laminate: {{layup: {layup}, material: cfrp, ply_thickness: 0.125}}");
        return [.. study.Model().Laminate.Plies.Select(ply => ply.Angle)];
    }
}
