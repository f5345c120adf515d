using System.Text.RegularExpressions;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Commands;

namespace PlateSweep.StudyClient.Tests;

public sealed partial class ManualTests
{
    /// <summary>The study into which a few sections from the manual are put.</summary>
    private const string Frame = """
        materials:
          cfrp: &ply {E1: 181000, E2: 10273, nu12: 0.28, G12: 7170.5, alpha2: 3e-5, density: 1.6e-9}
          skin: *ply
          core: {E: 100, nu: 0.3}
        laminate: {material: cfrp, ply_thickness: 0.125, layup: "[±45]s"}
        geometry: {outline: {rectangle: {width: 254, height: 254}}, cutouts: {hole: {circle: {radius: 50}}}}
        supports: [{edges: outline, type: clamped}]
        loads: [{pressure: 0.001}]
        method: {order: 3}
        analyses: {static: {}}

        """;

    /// <summary>A square of two cells in Gmsh's format, with the edge names that the manual uses.</summary>
    private const string Mesh = """
        $MeshFormat
        2.2 0 8
        $EndMeshFormat
        $PhysicalNames
        2
        1 1 "Root"
        1 2 "tip"
        $EndPhysicalNames
        $Nodes
        4
        1 0 0 0
        2 100 0 0
        3 100 100 0
        4 0 100 0
        $EndNodes
        $Elements
        4
        1 1 2 1 1 4 1
        2 1 2 2 2 2 3
        3 2 2 0 1 1 2 3
        4 2 2 0 1 1 3 4
        $EndElements
        """;

    private static readonly string[] OnlyParsedPages = ["docs/cluster.md", "docs/monitoring.md", "docs/validation.md"];
    private static readonly string[] OnlyParsedWords = ["serve", "--ui", "--detach", "init"];

    public static TheoryData<string> Pages => [.. Manual.Pages];

    public static TheoryData<string, int> Studies =>
        [.. Manual.Pages.SelectMany(page => Manual.Blocks(page, "yaml").Select((_, index) => (page, index)))];

    public static TheoryData<string> PagesWithCommands => [.. Manual.Pages.Where(page => Manual.Calls(page).Count > 0)];

    [Theory]
    [MemberData(nameof(Studies))]
    public void Every_study_and_part_of_one_solves(string page, int block)
    {
        using var workspace = new Workspace();
        var sections = Manual.Sections(Frame);
        var given = Manual.Sections(Manual.Blocks(page, "yaml")[block]);
        foreach (var (key, text) in given)
        {
            sections[key] = text;
        }

        if (given.TryGetValue("mesh", out var mesh) && MeshFile().Match(mesh) is { Success: true } file)
        {
            sections.Remove("geometry");
            File.WriteAllText(workspace.PathOf(file.Groups[1].Value), Mesh);
        }

        var isWholeStudy = given.ContainsKey("materials") && given.ContainsKey("analyses");
        File.WriteAllText(workspace.Study, string.Concat(isWholeStudy ? given.Values : sections.Values));
        var study = Study.Load(workspace.Study, []);
        var row = new PointSolver(study).Solve(0, new LocalSubMeshProvider(), CancellationToken.None);

        Assert.False(row.Failed, string.Join(' ', row.Cells));
    }

    /// <summary>
    /// A page's calls run in turn, on the tutorial's study. Those that need a server are run by the cluster's tests, and the
    /// paper's studies by the examples' tests, so here they are only parsed.
    /// </summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task Every_command_works(string page)
    {
        using var workspace = new Workspace();
        var study = Manual.Blocks("docs/tutorial.md", "yaml")[0];
        File.WriteAllText(workspace.Study, study);
        if (page == "docs/pictures.md")
        {
            File.WriteAllText(workspace.PathOf("steered-panel.yaml"), study);
            await workspace.Call("run", workspace.PathOf("steered-panel.yaml"));
        }

        string WithFullPath(string word)
        {
            if (word.StartsWith("examples/", StringComparison.Ordinal))
            {
                return Checkout.PathOf(word);
            }

            return FileName().IsMatch(word) ? workspace.PathOf(word) : word;
        }

        foreach (var call in Manual.Calls(page))
        {
            Assert.Empty(CommandLine.Parse(call, new Terminal(Stream.Null, TextWriter.Null)).Errors);
            if (!OnlyParsedPages.Contains(page) && !call.Intersect(OnlyParsedWords).Any())
            {
                var arguments = Array.ConvertAll(call, WithFullPath);
                var answer = await (call[0] == "check" ? InProcess.Call(arguments) : workspace.Call(arguments));
                Assert.True(answer.Status == 0, $"{string.Join(' ', call)}: {answer.Error}");
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_link_leads_somewhere(string page)
    {
        foreach (var link in Link().Matches(Checkout.Text(page)).Select(match => match.Groups))
        {
            var target = link["file"].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page) ?? "", link["file"].Value);
            Assert.True(Path.Exists(Checkout.PathOf(target)), target);
            if (link["heading"].Success)
            {
                var headings = Checkout.Text(target).Split('\n').Where(line => line.StartsWith('#'));
                Assert.Contains(link["heading"].Value, headings.Select(AnchorOf));
            }
        }
    }

    private static string AnchorOf(string heading)
    {
        var words = heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-');
        return string.Concat(words.Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'));
    }

    [GeneratedRegex(@"file: ([\w.-]+)")]
    private static partial Regex MeshFile();

    [GeneratedRegex(@"^[\w-]+\.[a-z]{3,7}$")]
    private static partial Regex FileName();

    [GeneratedRegex(@"(?<!`[^`\s]*)\]\((?<file>[\w./-]*)(?:#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();
}
