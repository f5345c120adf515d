using System.Text;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Studies.Tests;

/// <summary>A small valid study, a section to a line, in which a test replaces the sections that it is about.</summary>
internal static class SampleStudy
{
    private static readonly string[] Sections =
    [
        "parameters: {}",
        "materials: {cfrp: {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5}}",
        "laminate: {material: cfrp, ply_thickness: 0.125, layup: '[±45/0/90]s'}",
        "geometry: {outline: {rectangle: {width: 300, height: 200}}}",
        "supports: [{edges: outline, type: simply_supported}]",
        "loads: [{edges: outline, resultants: {Nxx: -1}}]",
        "mesh: {size: 100}",
        "method: {order: 2}",
        "analyses: {buckling: {modes: 1}}",
    ];

    public static string Text(params string[] sections)
    {
        var replaced = Sections.Select(section => sections.FirstOrDefault(other => Key(other) == Key(section)) ?? section);
        return string.Join('\n', replaced.Union(sections));
    }

    public static Study With(params string[] sections) => Parse(Text(sections));

    /// <summary>The same with neither mesh nor order, unless the sections give them.</summary>
    public static Study Chosen(params string[] sections)
    {
        string[] withDefaults = [.. sections, "mesh: {}", "method: {}"];
        return With([.. withDefaults.DistinctBy(Key)]);
    }

    public static Study Parse(string text, params (string Name, string Value)[] overrides)
    {
        var pairs = overrides.Select(pair => KeyValuePair.Create(pair.Name, pair.Value));
        return Study.Parse(new StudySource("panel.yaml", text, [.. pairs], new Dictionary<string, byte[]>()));
    }

    /// <summary>The message with which an attempt is refused. The test fails if it is not.</summary>
    public static string Refusal(Func<object?> attempt) => Assert.Throws<StudyException>(attempt).Message;

    /// <summary>A text as an editor saves it, with or without a byte-order mark.</summary>
    public static byte[] Encoded(string text, Encoding encoding, bool isMarked) =>
        [.. isMarked ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];

    public static string Layup(string layup, string more = "") =>
        $"laminate: {{material: cfrp, ply_thickness: 0.125, layup: '{layup}', {more}}}";

    public static PlateModel Model(this Study study, long point = 0) => new ModelBuilder(study).Build(point);

    public static Dictionary<string, Cell> Named(this Study study, ResultRow row) =>
        study.Columns.Zip(row.Cells).ToDictionary(pair => pair.First.Name, pair => pair.Second);

    /// <summary>Every point's row, from one solver and one provider, as in a sweep.</summary>
    public static Dictionary<string, Cell>[] Solve(this Study study)
    {
        var solver = new PointSolver(study);
        var provider = new LocalSubMeshProvider();
        var points = Enumerable.Range(0, (int)study.PointCount);
        return [.. points.Select(point => study.Named(solver.Solve(point, provider, CancellationToken.None)))];
    }

    /// <summary>A parameter's value at each point.</summary>
    public static Cell[] Values(this Study study, string name) =>
        [.. Enumerable.Range(0, (int)study.PointCount).Select(point => study.Named(study.Fail(point, "unsolved"))[name])];

    public static void Near(double expected, Cell actual, double relative) =>
        Assert.Equal(expected, actual.Number ?? double.NaN, relative * Math.Abs(expected));

    public static string Key(string section) => section.Split(':')[0];
}
