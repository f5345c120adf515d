using System.Globalization;
using System.Text.RegularExpressions;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests;

public partial class HashTests
{
    /// <summary>Every number in it bears on the results, and may be changed a little.</summary>
    private const string FullStudy = """
        parameters: {k: 1.0}
        materials:
          cfrp: {E1: 181000.0, E2: 10273.0, nu12: 0.28, G12: 7170.5, G13: 7000.0, G23: 4000.0,
                 density: 0.1, alpha1: 0.1, alpha2: 0.2}
          metal: {E: 70000.0, nu: 0.3, alpha: 0.1, density: 0.2}
        laminate:
          shear_factor: 0.8
          steering: {center: [1.0, 2.0], length: 90.0}
          angles: {A: 15.0 + k * x, B: {lagrange: {x: [1.0, 75.0], y: [3.0], values: [[70.0], [65.0]]}}}
          plies: [{material: cfrp, thickness: 0.1, angle: A - 2.0 * B}, {material: metal, thickness: 0.2, angle: 30.0}]
        geometry:
          outline: {rectangle: {width: 300.0, height: 200.0, center: [1.0, 2.0], rotation: 3.0, corner_radius: 10.0}}
          cutouts:
            a: {circle: {center: [-90.0, 40.0], radius: 20.0}}
            b: {ellipse: {center: [90.0, 40.0], semi_axes: [20.0, 10.0], rotation: 5.0}}
            c: {polygon: [[-100.0, -60.0], [-60.0, -61.0], [-80.0, -30.0]]}
            d: {path: {start: [60, -60], segments: [{line: [99.0, -61.0]}, {arc: [98.0, -30.0], through: [110.0, -45.0]},
                {bezier: [60, -60], controls: [[70.0, -35.0]]}]}}
        supports: [{edges: left, where: y > 5.0, move: {u: 0.1 * y}}, {at: [7.0, 8.0], fix: [w]}]
        loads:
          - {pressure: 1.0, temperature: 2.0, area_force: {x: 1.0, y: 2.0, z: 3.0}, area_moment: {x: 1.0, y: 2.0}}
          - {edges: top, force: {x: 1.0, y: 2.0, z: 3.0, normal: 4.0, tangent: 5.0}, moment: {x: 1.0, y: 2.0, normal: 3.0}}
          - {edges: right, resultants: {Nxx: 1.0, Nyy: 2.0, Nxy: 3.0}}
        mesh: {size: 150.0, refine: [{at: [3.0, 4.0], levels: 1}]}
        method: {order: 2, stabilization: 0.5}
        analyses: {buckling: {modes: 1}}
        outputs: {scaled: 2.0 * buckling_1}
        """;

    [Fact]
    public void Every_number_of_a_model_is_in_its_hash()
    {
        static string WithChanged(Match number)
        {
            var changed = double.Parse(number.Value, CultureInfo.InvariantCulture) * (1 + 1e-12);
            return FullStudy.Remove(number.Index, number.Length).Insert(number.Index, $"{changed}");
        }

        var texts = Decimals().Matches(FullStudy).Select(WithChanged).Append(FullStudy);

        Assert.Distinct(texts.Select(text => Parse(text).PointHash(0)));
    }

    [Theory]
    [InlineData("supports: [{edges: outline, type: clamped}]")]
    [InlineData("supports: [{edges: left, type: simply_supported}]")]
    [InlineData("loads: [{edges: outline, resultants: {Nyy: -1}}]")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 0.125, layup: '[∓45/0/90]s'}")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 0.125, layup: '[±45/0/90]as'}")]
    [InlineData("method: {order: 3}")]
    [InlineData("analyses: {buckling: {modes: 2}}")]
    [InlineData("analyses: {buckling: {modes: 1}, static: {}}")]
    [InlineData("outputs: {k: buckling_1}")]
    public void Another_model_has_another_hash(string section) =>
        Assert.NotEqual(With().PointHash(0), With(section).PointHash(0));

    [Fact]
    public void Layups_that_differ_have_different_hashes()
    {
        string[] layups =
        [
            "[9<1|2>]", "[8<1|2>]", "[9<3|2>]", "[9<1|3>]", "[-9<1|2>]", "[±9<1|2>]", "[9±<1|2>]",
            "[9]2", "[9]3", "[A]", "[{A-B}]",
        ];
        var laminates = layups.Select(layup => Layup(layup, "angles: {A: x, B: y}"));
        var swapped = Layup("[{A-B}]", "angles: {B: x, A: y}");

        Assert.Distinct(laminates.Append(swapped).Select(laminate => With(laminate).PointHash(0)));
    }

    [Fact]
    public void The_same_model_has_the_same_hash_however_it_came_about()
    {
        var plain = With(Layup("[90±<0|75>]4s")).PointHash(0);
        var swept = With(
            "name: other",
            "parameters: {T1: [60, 75], unused: [1, 2], w: 600 / 2}",
            Layup("[90 ± <0|T1>]_4s"),
            "geometry: {outline: {rectangle: {height: 2e2, width: w}}}");
        Assert.Equal([false, false, true, true], Enumerable.Range(0, 4).Select(point => swept.PointHash(point) == plain));
        Assert.Equal(plain, With("parameters: {s: ['[0]', '[90±<0|75>]4s']}", Layup("$s")).PointHash(1));
    }

    [Theory]
    [InlineData("outputs: {k: a * buckling_1}")]
    [InlineData("outputs: {k: point}")]
    [InlineData("loads: [{pressure: a * x}]")]
    [InlineData("loads: [{pressure: 1}, {pressure: 1, preload: a > 1}]")]
    public void Whatever_reads_a_swept_value_tells_points_apart(string section)
    {
        var study = With("parameters: {a: [1, 2]}", section);
        Assert.NotEqual(study.PointHash(0), study.PointHash(1));
    }

    [Fact]
    public void The_fingerprint_follows_the_content_and_not_the_layout()
    {
        var text = Text("parameters: {T: [0, 45]}");
        var fingerprint = Parse(text).Fingerprint;
        Assert.Equal(fingerprint, Parse($"# A note.\r\n{text.Replace("'", "\"").Replace(", ", ",  ")}\n\n").Fingerprint);
        Assert.Equal(fingerprint, Parse(text, ("T", "[0, 45]")).Fingerprint);
        Assert.NotEqual(fingerprint, Parse(text, ("T", "45")).Fingerprint);
        Assert.NotEqual(fingerprint, Parse(text + "\nobjective: {minimize: T}").Fingerprint);
    }

    [Fact]
    public void A_reused_row_has_the_new_point_and_the_old_results()
    {
        var before = With("parameters: {T: 30}", Layup("[T]"));
        var after = With("parameters: {n: 7, A: [0, 30]}", Layup("[A]"));
        Cell[] cells = [Cell.Of(0), Cell.Of(30), Cell.Of("ok"), Cell.Empty, Cell.Of(99), Cell.Of(0.5), Cell.Of(4.25)];
        var earlier = new ResultRow(0, before.PointHash(0), false, cells);
        var row = after.Reuse(1, before.Columns, earlier);
        Assert.Equal((1, after.PointHash(1), false), (row.Point, row.Hash, row.Failed));
        Assert.Equal("1|7|30|ok||99|0.5|4.25", string.Join('|', row.Cells));
    }

    [GeneratedRegex(@"\d+\.\d+")]
    private static partial Regex Decimals();
}
