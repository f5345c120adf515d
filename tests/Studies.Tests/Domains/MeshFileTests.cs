using System.Text;
using PlateSweep.Geometry;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Domains;

/// <summary>Plates with D = 1 and unit mass per area.</summary>
[Trait("Category", "Quick")]
public class MeshFileTests
{
    private const string Sheet = """
        materials: {sheet: {E: 12 * (1 - 0.3^2) * 1e9, nu: 0.3, density: 1000}}
        laminate: {material: sheet, ply_thickness: 0.001, layup: "[0]"}

        """;

    private const string Hinged = """
        supports: [{edges: outline, type: simply_supported}]
        analyses: {vibration: {modes: 1}}
        outputs: {omega: 2 * pi * frequency_1}

        """;

    [Fact]
    public void A_tolerance_grades_the_cells_of_a_file_toward_a_notch()
    {
        const string Clamped = "supports: [{edges: outline, type: clamped}]\nanalyses: {vibration: {modes: 1}}\n";
        const string Cells =
            "v 0 0 0\nv .1 0 0\nv .2 0 0\nv 0 .1 0\nv .1 .1 0\nv .2 .1 0\nv 0 .2 0\nv .1 .2 0\nf 1 2 5 4\nf 2 3 6 5\nf 4 5 8 7\n";
        const string Shape = "geometry: {outline: {polygon: [[0, 0], [.2, 0], [.2, .1], [.1, .1], [.1, .2], [0, .2]]}}\n";
        var graded = Parse(Clamped + Shape + "method: {tolerance: 0.0003}").Solve()[0];

        var row = Parse(Clamped + "mesh: {file: a.obj}\nmethod: {tolerance: 0.002}", Cells).Solve()[0];

        Near(Assert.NotNull(graded["frequency_1"].Number), row["frequency_1"], 0.002);
        Assert.True(row["solved_cells"].Number > 3);
        Assert.Null(row["message"].Text);
    }

    [Fact]
    public void A_slanted_side_with_rounded_coordinates_is_still_a_hinge()
    {
        var study = Parse(Hinged + "mesh: {file: a.obj}\nmethod: {order: 5}", Square(1, turn: 23, digits: 5));
        Near(2 * Math.PI * Math.PI, study.Solve()[0]["omega"], 2e-4);
        Assert.Empty(study.Warnings);
    }

    [Fact]
    public void A_faceted_hinge_gets_a_warning_and_rounding_gives_the_disc()
    {
        var rim = Enumerable.Range(0, 24).Select(step => Point.Direction(15 * step));
        var vertices = rim.Append(new Point(0, 0)).Select(point => $"v {point.X} {point.Y} 0\n");
        var faces = Enumerable.Range(0, 24).Select(step => $"f 25 {step + 1} {(step + 1) % 24 + 1}\n");
        var disc = string.Concat(vertices.Concat(faces));
        Assert.Contains("'round_kinks: 1", Assert.Single(Parse(Hinged + "mesh: {file: a.obj}", disc).Warnings));
        Assert.Empty(Parse(Hinged.Replace("simply_supported", "clamped") + "mesh: {file: a.obj}", disc).Warnings);
        var rounded = Parse(Hinged + "mesh: {file: a.obj, round_kinks: 17}\nmethod: {order: 5}", disc);
        Assert.Empty(rounded.Warnings);
        Near(4.9351, rounded.Solve()[0]["omega"], 5e-4);
    }

    [Fact]
    public void A_tolerance_raises_the_order_on_one_mesh()
    {
        var study = Parse(Hinged + "mesh: {file: a.obj}\nmethod: {tolerance: 0.0001}", Square(1));
        var models = new ModelBuilder(study);
        var row = study.Solve()[0];
        Assert.Same(models.Build(0, 3).Mesh, models.Build(0, 9).Mesh);
        Near(2 * Math.PI * Math.PI, row["omega"], 1e-4);
        Assert.InRange(row["error_estimate"].Number ?? 1, 0, 1e-4);
    }

    [Fact]
    public void Places_between_nodes_get_vertices()
    {
        var row = Parse("""
            mesh: {file: a.obj}
            method: {order: 3}
            supports: [{edges: root, type: clamped}]
            loads: [{edges: boundary, where: y > 0.9999999 and x > 0.4, force: {z: 10}}, {at: [0.61, 0.33], force: {z: 1}}]
            analyses: {static: {}}
            outputs: {total: reaction_z('root')}
            """, Square(1)).Solve()[0];
        Near(-7, row["total"], 1e-5);
    }

    [Fact]
    public void A_sweep_over_files_fails_only_the_points_of_a_broken_one()
    {
        const string Sweep = "parameters: {plate: [a.obj, b.obj, c.obj]}\nmesh: {file: $plate}\nmethod: {order: 2}";
        var study = Parse(Hinged + Sweep, Square(1), Square(2), "v 0 0 0\nf 1 2 3");
        var rows = study.Solve();
        Near(1, rows[0]["mass"], 1e-12);
        Near(4, rows[1]["mass"], 1e-12);
        Assert.Contains("c.obj:2: the cell uses node 2", rows[2]["message"].ToString());
    }

    [Fact]
    public void Files_and_their_includes_travel_with_the_study_and_enter_its_hashes()
    {
        // The folder is gone before the study is parsed again.
        static Study Load(double side)
        {
            using var folder = new ScratchFolder();
            folder.Write("a.inp", "*Node, input=nodes.txt\n*Element, type=S3\n1, 1, 2, 3");
            folder.Write("nodes.txt", $"1, 0, 0\n2, {side}, 0\n3, 0, 1");
            return Study.Load(folder.Write("study.yaml", Sheet + Hinged + "mesh: {file: a.inp}"), []);
        }

        var small = Load(1);
        var large = Load(2);
        var sent = Study.Parse(large.Source);
        Assert.Equal((large.Fingerprint, large.PointHash(0), 1), (sent.Fingerprint, sent.PointHash(0), sent.Model().Mesh.Area));
        Assert.NotEqual(small.Fingerprint, large.Fingerprint);
        Assert.NotEqual(small.PointHash(0), large.PointHash(0));
        Assert.Contains("Materials", Assert.Single(sent.Warnings));
    }

    [Theory]
    [InlineData("mesh: {file: a.obj, refine: [{at: [0, 0], levels: 1}]}", "'refine' does not go with 'file'")]
    [InlineData("mesh: {file: a.obj}\ngeometry: {outline: {circle: {radius: 1}}}", "'geometry' does not go with a mesh file")]
    [InlineData("mesh: {file: b.obj}", "'b.obj' did not come with the study")]
    [InlineData("mesh: {file: a.obj}\nloads: [{edges: Root, force: {z: 1}}]", "root")]
    [InlineData("mesh: {file: a.obj}\nloads: [{edges: rib, force: {z: 1}}]", "holds 1 line, but no edge")]
    [InlineData("mesh: {file: a.obj}\nloads: [{at: [2, 2], force: {z: 1}}]", "is not on the plate")]
    public void Faults_are_refused_before_any_work(string sections, string cause) =>
        Assert.Contains(cause, Refusal(() => Parse(Hinged + sections, Square(1))));

    [Fact]
    public void An_include_is_found_in_another_letter_case()
    {
        var files = new Dictionary<string, byte[]>
        {
            ["a.inp"] = "*HEADING\n*INCLUDE, INPUT=NODES.INP\n*ELEMENT, TYPE=S3\n1, 1, 2, 3\n"u8.ToArray(),
            ["Nodes.inp"] = "*NODE\n1, 0, 0\n2, 2, 0\n3, 0, 1\n"u8.ToArray(),
        };
        var study = Study.Parse(new StudySource("panel.yaml", Sheet + Hinged + "mesh: {file: a.inp}", [], files));

        Assert.Equal(1, study.Model().Mesh.Area);
    }

    /// <summary>Four cells each way, with the sets "root" on x = 0 and "rib" inside.</summary>
    private static string Square(double side, double turn = 0, int digits = 15)
    {
        var along = side / 4 * Point.Direction(turn);
        var nodes = Enumerable.Range(0, 25)
            .Select(node => node % 5 * along + node / 5 * along.Perpendicular)
            .Select(point => $"v {Math.Round(point.X, digits)} {Math.Round(point.Y, digits)} 0\n");
        var cells = Enumerable.Range(1, 20)
            .Where(node => node % 5 > 0)
            .Select(node => $"f {node} {node + 1} {node + 6} {node + 5}\n");
        return string.Concat(nodes.Concat(cells)) + "g root\nl 1 6 11 16 21\ng rib\nl 7 8\n";
    }

    /// <summary>The files are named a.obj, b.obj and so on.</summary>
    private static Study Parse(string sections, params string[] files)
    {
        static string NameOf(int index) => $"{(char)('a' + index)}.obj";
        var named = files.Index().ToDictionary(file => NameOf(file.Index), file => Encoding.UTF8.GetBytes(file.Item));
        return Study.Parse(new StudySource("panel.yaml", Sheet + sections, [], named));
    }
}
