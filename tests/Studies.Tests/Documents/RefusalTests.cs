using System.Text;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Documents;

[Trait("Category", "Quick")]
public class RefusalTests
{
    private const string Plate = "geometry: {outline: {rectangle: {width: 300, height: 200}}, ";

    [Theory]
    [InlineData("parameters: {a: {from: 0, to: 90, step: 0}}", "positive step")]
    [InlineData("parameters: {a: {from: 90, to: 0, step: 5}}", "negative step")]
    [InlineData("parameters: {a: {from: 0, to: 1, count: 1}}", "both ends")]
    [InlineData("parameters: {a: {from: 0, to: 1, step: 1e-300}}", "100 million")]
    [InlineData("parameters: {a: {from: 0, to: 1, step: 1e-4}, b: {from: 0, to: 1, step: 1e-4}}", "100020001 points")]
    [InlineData("parameters: {a: [1, 2], b: {from: 0, to: a, step: 1}}", "fixed count")]
    [InlineData("parameters: {a: [0,5, 1,5]}", "decimal point")]
    [InlineData("parameters: {a: []}", "no value")]
    [InlineData("parameters: {a: [1, 1/0]}", "infinite")]
    [InlineData("parameters: {mass: 1}", "already has a meaning")]
    [InlineData("parameters: {x: 1}", "already has a meaning")]
    [InlineData("parameters: {ply-angle: 1}", "no name")]
    [InlineData("sampling: {sobel: 10}", "Did you mean 'sobol'?")]
    [InlineData("materials: {cfrp: {E1: 181000, E2: 10273, nu12: 5, G12: 7170}}", "nu12 = 5")]
    [InlineData("materials: {cfrp: {E1: 181000, E2: 1, nu12: 0.3, G12: 7170, E2: 9}}", "'E2' is given twice")]
    [InlineData("materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0,28, G12: 7170}}", "decimal point")]
    [InlineData("materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28}}", "'G12' is missing")]
    [InlineData("materials: {cfrp: {E: 70000, nu: 0.7}}", "up to 0.5")]
    [InlineData("materials: {cfrp: {E: .nan, nu: 0.3}}", "finite")]
    [InlineData("materials: {cfrp: {E: -1, nu: 0.3}}", "positive")]
    [InlineData("materials: {cfrp: {E: 70000, nu: 0.3, G12: 5}}", "does not go with 'E'")]
    [InlineData("laminate: {material: cfrp, ply_thikness: 1, layup: '[0]'}", "Did you mean 'ply_thickness'?")]
    [InlineData("laminate: {material: crfp, ply_thickness: 1, layup: '[0]'}", "Did you mean 'cfrp'?")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1, layup: [[0/90], [0]]}", "in quotes")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1, layup: $stack}", "no parameter 'stack'")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1, layup: '[±T]9999s'}", "plies")]
    [InlineData("laminate: {material: cfrp, ply_thickness: 1, layup: $T}", "not a layup")]
    [InlineData("geometry: {outline: {rectangle: {width: T, height: 0}}}", "positive")]
    [InlineData("geometry: {outline: {polygon: [[0, 0], [1, 1], [1, 0], [0, 1]]}}", "The outline")]
    [InlineData("geometry: {outline: {circle: {center: [0], radius: 1}}}", "[x, y]")]
    [InlineData("geometry: {outline: {path: {start: [1, 0], segments: [{arc: [0, 2], center: [0, 0]}]}}}", "1 and 2")]
    [InlineData(Plate + "cutouts: {hole: {circle: {radius: 500}}}}", "'hole'")]
    [InlineData(Plate + "cutouts: {left: {circle: {radius: 5}}}}", "name of its own")]
    [InlineData("supports: [{edges: upper, type: clamped}]", "bottom, top")]
    [InlineData("supports: [{edges: left, type: clampd}]", "Did you mean 'clamped'?")]
    [InlineData("supports: [{edges: left, fix: [theta_z]}]", "unknown component")]
    [InlineData("supports: [{edges: left}]", "holds nothing")]
    [InlineData("supports: [{fix: [w]}]", "edges, at")]
    [InlineData("supports: [{at: [151, 101], fix: [w]}]", "not on the plate")]
    [InlineData("supports: [{edges: left, where: y == 0, fix: [w]}]", "no stretch")]
    [InlineData("supports: [{edges: left, move: {u: 1}}, {edges: top, move: {u: 0}}]", "at (-150, 100)")]
    [InlineData("supports: [{edges: left, move: {u: 1}}, {edges: left, move: {u_n: 1}}]", "disagrees")]
    [InlineData("loads: [{edges: left, pressure: 1}]", "whole plate")]
    [InlineData("loads: [{at: [0, 0], resultants: {Nxx: 1}}]", "does not go with")]
    [InlineData("loads: [{pressure: log(x)}]", "at x = -")]
    [InlineData("loads: [{edges: left, force: {x: sqrt(y)}}]", "at x = -150")]
    [InlineData("loads: [{pressure: 1, preload: maybe}]", "true or false")]
    [InlineData("mesh: {size: 1e-6}", "mesh")]
    [InlineData("mesh: {kind: triangles}", "unknown mesh kind")]
    [InlineData("mesh: {refine: [{edges: hole, levels: 1}]}", "unknown edge")]
    [InlineData("method: {order: 11}", "from 1 to 10")]
    [InlineData("analyses: {}", "nothing to compute")]
    [InlineData("outputs: {k: buckling_2}", "analyses.buckling.modes")]
    [InlineData("outputs: {k: mass}", "density")]
    [InlineData("outputs: {k: later, later: 1}", "above it")]
    [InlineData("outputs: {T: 1}", "already has a meaning")]
    [InlineData("outputs: {k: T * reaction_x('lft')}", "Did you mean 'left'?")]
    [InlineData("outputs: {k: 'T * w(500, 0)'}", "not on the plate")]
    [InlineData("outputs: {k: buckling_1 * sqrt(-1)}", "undefined")]
    [InlineData("objective: {maximize: bucking_1}", "Did you mean 'buckling_1'?")]
    [InlineData("fields: {a: b + x, b: y}", "above it")]
    [InlineData("fields: {T: x}", "already has a meaning")]
    [InlineData("fields: {radius: x, b: radios}", "Did you mean 'radius'?")]
    [InlineData("exact: {}", "no field")]
    [InlineData("exact: {theta: x}", "unknown key")]
    [InlineData("exact: {w: sqrt(x)}", "at x = -")]
    [InlineData("exact: {w: 'sqrt(max(x, 0))'}", "d/dx of")]
    [InlineData("loads: [{from: exact}]", "Add the section 'exact'")]
    [InlineData("loads: [{from: exact, edges: left}]", "does not go with")]
    [InlineData("supports: [{edges: left, move: exact}]", "Add the section 'exact'")]
    [InlineData("supports: [{edges: left, move: 0.01}]", "as in {u: 0.01}")]
    [InlineData("outputs: {k: energy_error}", "section 'exact'")]
    [InlineData("units: inch", "mm, m")]
    public void A_fault_is_refused_with_its_line_though_the_study_is_swept(string section, string hint)
    {
        var text = Text(section, section.StartsWith("parameters", StringComparison.Ordinal) ? "" : "parameters: {T: [10, 20]}");
        var message = Refusal(() => Parse(text));
        Assert.StartsWith($"panel.yaml:{Array.IndexOf(text.Split('\n'), section) + 1}:", message);
        Assert.Contains(hint, message);
    }

    [Theory]
    [InlineData("analyses: {vibration: {}}", "panel.yaml:2:", "'density'")]
    [InlineData("loads: [{pressure: 1, preload: true}]", "panel.yaml:9:", "nothing to scale")]
    public void Sections_that_do_not_fit_together_are_refused(string section, string place, string hint)
    {
        var message = Refusal(() => With(section));
        Assert.StartsWith(place, message);
        Assert.Contains(hint, message);
    }

    [Theory]
    [InlineData("# Only a note.", 1, "empty")]
    [InlineData("just words", 1, "'key: value'")]
    [InlineData("a: [1, 2", 1, "bracket")]
    [InlineData("a: &a [*a]", 1, "aliases")]
    [InlineData("a: 1\n---\nb: 2", 3, "second document")]
    [InlineData("a: 1\nlaminate:\n\tlayup: 1", 3, "not tabs")]
    [InlineData("```yaml\na: 1\n```", 1, "Markdown")]
    [InlineData("// note\n{\n  \"a\": 1\n}", 3, "comment with #")]
    [InlineData("laminate:\n  layup: [0/{90 - T}]", 2, "in quotes")]
    public void A_text_that_is_no_study_is_refused(string text, int line, string hint)
    {
        var message = Refusal(() => Parse(text));
        Assert.StartsWith($"panel.yaml:{line}:", message);
        Assert.Contains(hint, message);
    }

    [Fact]
    public void A_fault_in_a_file_of_another_code_page_names_the_encoding()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("panel.yaml");
        var chinese = CodePagesEncodingProvider.Instance.GetEncoding("gbk");
        Assert.NotNull(chinese);
        File.WriteAllBytes(path, chinese.GetBytes(Text()));

        Assert.Contains("save it as UTF-8", Refusal(() => Study.Load(path, [])));
    }

    [Theory]
    [InlineData("parameters: {stack: ['[0]', '[±45]']}", 1)]
    [InlineData("parameters: {stack: ['[0]', '[+-45]']} # ±45", 0)]
    public void A_guessed_code_page_is_a_warning_where_it_matters(string parameters, int warnings)
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("panel.yaml");
        File.WriteAllText(path, Text(parameters, Layup("$stack")), Encoding.Latin1);

        var study = Study.Load(path, []);

        Assert.Equal(warnings, study.Warnings.Count(warning => warning.Contains("UTF-8", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("[1, -1]", "mesh: {size: 100 * a}", "positive")]
    [InlineData("[1, -1], b: sqrt(a)", "name: unused", "sqrt(-1)")]
    [InlineData("[cfrp, steel]", "laminate: {material: $a, ply_thickness: 1, layup: '[0]'}", "unknown material 'steel'")]
    [InlineData("['[0]', '[0']", "laminate: {material: cfrp, ply_thickness: 1, layup: $a}", "ends too soon")]
    [InlineData("[1, 1e6]", "laminate: {material: cfrp, ply_thickness: 1, layup: '[0_a]'}", "plies")]
    [InlineData("[left, port]", "supports: [{edges: $a, type: clamped}]", "unknown edge 'port'")]
    [InlineData("[20, 500]", Plate + "cutouts: {hole: {circle: {radius: a}}}}", "'hole'")]
    public void A_fault_of_a_swept_value_belongs_to_its_point(string values, string section, string hint)
    {
        var study = With($"parameters: {{a: {values}}}", section);
        Assert.NotEmpty(study.Model(0).Mesh.Cells);
        var message = Refusal(() => study.Model(1));
        Assert.StartsWith("panel.yaml:", message);
        Assert.Contains(hint, message);
        Assert.NotEqual(study.PointHash(0), study.PointHash(1));
    }

    [Theory]
    [InlineData("1600 tonne/mm³", "units: mm", "materials: {cfrp: {E: 7e4, nu: 0.3, density: 1600}}")]
    [InlineData("70 MPa", "units: mm", "parameters: {E: [7e4, 70, 8e4]}", "materials: {cfrp: {E: E, nu: 0.3}}")]
    [InlineData("0.125 m", "units: m", "materials: {cfrp: {E: 7e10, nu: 0.3}}")]
    [InlineData("end at 80", "parameters: {a: {from: 0, to: 90, step: 20}}", "loads: [{pressure: a}]")]
    [InlineData("nothing uses", "parameters: {a: [1, 2]}")]
    [InlineData("no ply expands", "loads: [{temperature: 1}]")]
    [InlineData("unstressed", "loads: []", "analyses: {static: {}}")]
    public void A_likely_slip_is_a_warning(string hint, params string[] sections) =>
        Assert.Contains(hint, Assert.Single(With(sections).Warnings));

    [Fact]
    public void A_sound_study_has_no_warning() => Assert.Empty(With("units: mm").Warnings);
}
