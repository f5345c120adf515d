using System.Globalization;
using System.Text.RegularExpressions;
using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Studies.Export;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Studies.Tests.Export;

/// <summary>CalculiX solves each exported deck, and must agree within 1 %.</summary>
public sealed class CalculixTests
{
    private const string Static = "analyses: {static: {}}";
    private const string Vibration = "analyses: {vibration: {modes: 3}}";
    private const string Prestressed = "analyses: {vibration: {modes: 3, prestress: true}}";
    private const string Pinned = "supports: [{edges: outline, type: simply_supported}, {edges: outline, fix: [u, v]}]";
    private const string SandwichMaterials =
        "materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, density: 1.6e-9}, " +
        "honeycomb: {E1: 1, E2: 1, nu12: 0.3, G12: 1, G13: 60, G23: 25, density: 5e-11}}";

    private const string Pressure = "loads: [{pressure: 0.001 * (1 + x / 200)}]";
    private const string Clamped = "supports: [{edges: outline, type: clamped}]";
    private const string Disc = "geometry: {outline: {circle: {radius: 100}}}";

    private static readonly string[] Common =
    [
        "materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, density: 1.6e-9, alpha1: 2e-7, alpha2: 2e-5}}",
        "laminate: {material: cfrp, ply_thickness: 0.5, layup: '[30/-60]s'}",
        "mesh: {size: 50}",
        "method: {order: 6}",
    ];

    private static readonly Dictionary<string, string[]> Cases = new()
    {
        ["pressure"] = [Static, Pressure],
        ["patches of load"] =
        [
            Static, "supports: [{edges: [left, right], type: clamped}]",
            "loads: [{pressure: 0.01 * ((x-37)^2 + y^2 < 400)}, {edges: top, force: {z: 'if(abs(x+20) < 5, 1, 0)'}}]",
        ],
        ["patch of fibres"] =
        [
            Vibration, Clamped, "loads: []",
            "laminate: {material: cfrp, ply_thickness: 0.5, layup: '[±{90 * (x^2 + y^2 < 3600)}]s'}",
        ],
        ["steered panel"] =
        [
            "laminate: {material: cfrp, ply_thickness: 0.1272, layup: '[90±<0|75>]4s'}",
            "geometry: {outline: {rectangle: {width: 254, height: 254}}, cutouts: {hole: {circle: {radius: 50.8}}}}",
            "supports: [{edges: outline, fix: [w]}, {edges: left, move: {u: 0.01}}, {edges: right, move: {u: -0.01}}]",
            "loads: []", "mesh: {size: 63.5}",
        ],
        ["vibration"] = [Vibration, Clamped, "loads: []"],
        ["free vibration"] = [Vibration, "supports: []", "loads: []"],
        ["warping"] =
        [
            Static, "laminate: {material: cfrp, ply_thickness: 1, layup: '[0/60]'}", "loads: [{temperature: 50}]",
            "supports: [{edges: outline, type: simply_supported}, {edges: left, fix: [u, v]}]",
        ],
        ["turned"] =
        [
            Static, "geometry: {outline: {rectangle: {width: 300, height: 200, rotation: 25}}}",
            "supports: [{edges: left, type: clamped}, {edges: top, type: symmetry}, {edges: right, move: {u_n: 0.5, w: 1}}]",
            "loads: [{edges: bottom, force: {tangent: 50, z: 0.01}}, {area_moment: {y: 0.01}}]",
        ],
        ["small factor"] = ["loads: [{edges: outline, resultants: {Nxx: -1000, Nxy: 300}}]"],
        ["preload"] =
        [
            "loads: [{edges: outline, resultants: {Nxx: -1}}, {edges: outline, resultants: {Nyy: -10}, preload: true}]",
        ],
        ["moved preload"] =
        [
            "supports: [{edges: outline, type: simply_supported}, {edges: bottom, fix: [v]}, " +
            "{edges: top, move: {v: -0.01}, preload: true}]",
        ],
        ["prestress"] =
        [
            "analyses: {vibration: {modes: 2, prestress: true}}", "loads: [{edges: right, force: {x: -20}}]",
            "supports: [{edges: outline, type: simply_supported}, {edges: left, fix: [u, v]}]",
        ],
        ["moves and a preload"] =
        [
            "supports: [{edges: outline, type: simply_supported}, {edges: left, fix: [u]}, {edges: bottom, fix: [v]}, " +
            "{edges: right, move: {u: -0.0001}}, {edges: top, move: {v: -0.01}, preload: true}]",
            "loads: []", "analyses: {buckling: {modes: 2}}",
        ],
        ["moved rotation and a preload"] =
        [
            "supports: [{edges: left, fix: [u, w]}, {edges: right, move: {u: -0.01, w: 0.01, theta_x: 1e-5}}]",
            "loads: [{edges: outline, resultants: {Nyy: -3}, preload: true}]",
        ],
        ["prestress without supports"] = [Prestressed, "supports: []", "loads: [{edges: outline, resultants: {Nxx: 5, Nyy: 5}}]"],
        ["prestress without supports in the plane"] = [Prestressed, "loads: [{edges: outline, resultants: {Nxx: -10}}]"],
        ["prestress by heat"] =
        [
            Prestressed, "supports: [{edges: outline, type: simply_supported}, {edges: [left, right], fix: [u]}]",
            "loads: [{temperature: 1}]",
        ],
        ["edge moment on a disc"] = [Static, Disc, "loads: [{edges: outline, moment: {normal: 1}}]", Pinned],
        ["hard support on a disc"] = [Disc, "loads: [{edges: outline, force: {normal: -1}}]"],
        ["sandwich"] = [Vibration, "loads: []", SandwichMaterials, Sandwich("[30/-60/C]s")],
        ["sandwich buckling"] = [SandwichMaterials, Sandwich("[30/C/-60/30]")],
        ["unsymmetric buckling"] = ["laminate: {material: cfrp, ply_thickness: 1, layup: '[0/60]'}"],
        ["thick"] = [Static, Pressure, Clamped, "laminate: {material: cfrp, ply_thickness: 5, layup: '[30/-60]s'}"],
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task CalculiX_agrees(string name)
    {
        Assert.SkipUnless(File.Exists("/usr/bin/ccx"), "Install Debian's calculix-ccx.");
        var study = SampleStudy.With([.. Cases[name].Concat(Common).DistinctBy(SampleStudy.Key)]);
        double? size = name switch
        {
            "steered panel" => null,
            "preload" or "moves and a preload" => 12,
            "patches of load" or "patch of fibres" => 8,
            _ => 20,
        };
        var deck = new CalculixDeck(study, 0, size, CancellationToken.None);
        var (_, request, solution) = InspectedPoint.Examine(study, 0, CancellationToken.None);
        using var ccx = new OutsideProgram();
        await File.WriteAllTextAsync(ccx.PathOf("job.inp"), deck.Text);
        await ccx.Run("/usr/bin/ccx", "job");
        var printed = await File.ReadAllLinesAsync(ccx.PathOf("job.dat"));

        var factors = Table(printed, "B U C K L I N G").Select(row => deck.BucklingScale * row[1]).ToList();
        var announced = Regex.Match(string.Concat(deck.Notes), @"lists (\d) rigid");
        var rigidModes = announced.Success ? int.Parse(announced.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
        var frequencies = Table(printed, "E I G E N V A L U E   O U T P U T").Skip(rigidModes).Select(row => row[3]).ToList();
        Assert.DoesNotContain(deck.Notes, note => note.StartsWith("CalculiX will not agree", StringComparison.Ordinal));
        Assert.Equal(request.BucklingModes, factors.Count);
        Assert.Equal(request.VibrationModes, frequencies.Count);
        var eigenvalues = solution.BucklingFactors.Concat(solution.Frequencies);
        var errors = factors.Concat(frequencies).Zip(eigenvalues, (theirs, ours) => theirs / ours - 1).ToList();
        if (request.Static && solution.Static is { } state)
        {
            errors.Add(DisplacementError(state, deck, printed));
        }

        Assert.InRange(errors.Max(Math.Abs), 0, 0.01);
    }

    [Fact]
    public void Thermal_buckling_is_refused()
    {
        var study = SampleStudy.With([.. Common, Clamped, "loads: [{temperature: 1}]"]);

        Assert.Contains("no temperature in a buckling step", SampleStudy.Refusal(() => DeckOf(study)));
    }

    [Fact]
    public void A_load_that_a_deck_cannot_hold_is_refused_by_name()
    {
        var study = SampleStudy.With([.. Common, Clamped, Static, "exact: {w: x * y}", "loads: [{from: exact}]"]);

        Assert.Contains("cannot hold a load 'from: exact'", SampleStudy.Refusal(() => DeckOf(study)));
    }

    [Theory]
    [InlineData("loads: [{edges: outline, resultants: {Nxx: -1}}, {pressure: 0.01, preload: true}]", "analyses: {buckling: {}}")]
    [InlineData("loads: [{pressure: 0.01}]", Prestressed)]
    public void A_prestress_that_bends_the_plate_gets_a_note(string loads, string analyses)
    {
        var deck = DeckOf(SampleStudy.With([.. Common, loads, analyses]));

        Assert.Contains(deck.Notes, note => note.Contains("will not agree") && note.Contains("bend the plate"));
    }

    private static CalculixDeck DeckOf(Study study) => new(study, 0, size: 50, CancellationToken.None);

    /// <summary>The largest difference at any node, as a share of the largest displacement.</summary>
    private static double DisplacementError(StaticSolution solution, CalculixDeck deck, string[] printed)
    {
        var largest = 0.0;
        var worst = 0.0;
        var nodes = Table(deck.Text.Split('\n'), "*NODE,");
        foreach (var (node, theirs) in nodes.Zip(Table(printed, "displacements")))
        {
            var ours = solution.FieldsAt(new Point(node[1], node[2]));
            largest = Math.Max(largest, Math.Abs(ours.U) + Math.Abs(ours.V) + Math.Abs(ours.W));
            worst = Math.Max(worst, Math.Abs(ours.U - theirs[1]) + Math.Abs(ours.V - theirs[2]) + Math.Abs(ours.W - theirs[3]));
        }

        Assert.True(largest > 0);
        return worst / largest;
    }

    private static string Sandwich(string layup) =>
        $"laminate: {{material: cfrp, ply_thickness: 0.25, layup: '{layup}', " +
        "named_plies: {C: {material: honeycomb, thickness: 4, angle: 20}}}";

    /// <summary>The first run of lines of numbers after a heading.</summary>
    private static IEnumerable<double[]> Table(string[] lines, string heading)
    {
        static bool IsNumbers(string line) => line.TrimStart() is [>= '0' and <= '9', ..];
        static double[] Numbers(string line) => Array.ConvertAll(
            line.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries),
            entry => double.Parse(entry, CultureInfo.InvariantCulture));

        return lines
            .SkipWhile(line => !line.Contains(heading))
            .SkipWhile(line => !IsNumbers(line))
            .TakeWhile(IsNumbers)
            .Select(Numbers);
    }
}
