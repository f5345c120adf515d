namespace PlateSweep.Architecture.Tests;

/// <summary>Projects, and the folders within each, depend one way.</summary>
public sealed class DependencyTests
{
    /// <summary>The uses against the order that released members force. There may be six at most.</summary>
    private static readonly string[] Exceptions =
    [
        // Users may implement ISubMesh, so the solver must be able to talk to one through its released methods.
        "Plates/SubMeshes/SubMeshSet.cs uses Plates/Compatibility/ForeignSubMesh.cs",

        // The routes of the first release must be mapped by someone.
        "Silo/Web/Views/ViewRoutes.cs uses Silo/Compatibility/ReducedRowRoutes.cs",
    ];

    /// <summary>The folders of Studies that know nothing of plates.</summary>
    private static readonly string[] TableFolders = ["Documents", "Tables", "Formulas"];

    [Fact]
    public void The_architecture_page_lists_every_folder_once()
    {
        var inCode = SourceCode.Files.Select(Location.Of).Select(file => $"{file.Project}/{file.Folder}").Distinct();
        var onPage = ArchitecturePage.Folders.SelectMany(project => project.Value.Select(folder => $"{project.Key}/{folder}"));

        Assert.Equal(inCode.Order(), onPage.Order());
    }

    [Fact]
    public void A_folder_uses_only_those_that_the_page_lists_before_it()
    {
        static int Rank(Location file) => Array.IndexOf(ArchitecturePage.Folders[file.Project], file.Folder);

        var upward = SourceCode.Uses.Where(use => use.From.Project == use.To.Project && Rank(use.To) > Rank(use.From));

        AssertAre(Exceptions, upward);
    }

    [Fact]
    public void A_project_uses_only_those_that_the_page_lists_before_it()
    {
        static int Rank(Location file) => ArchitecturePage.Folders.IndexOf(file.Project);

        AssertAre([], SourceCode.Uses.Where(use => Rank(use.To) > Rank(use.From)));
    }

    [Fact]
    public void What_is_kept_for_compatibility_serves_nothing_else()
    {
        static bool IsKept(Location file) => file.Folder == Location.Compatibility;

        AssertAre(Exceptions, SourceCode.Uses.Where(use => IsKept(use.To) && !IsKept(use.From)));
    }

    [Fact]
    public void Storage_needs_only_tables_and_formulas_which_need_no_solver()
    {
        static bool IsOfTables(Location file) => file.Project == "Studies" && TableFolders.Contains(file.Folder);
        static bool IsOfStorage(Location file) => file.Project == "Storage" && file.Folder != Location.Compatibility;
        static bool IsBelowTheSolver(Location file) => IsOfTables(file) || IsOfStorage(file);

        Assert.Contains(SourceCode.Uses, use => IsOfStorage(use.From) && IsOfTables(use.To));
        AssertAre([], SourceCode.Uses.Where(use => IsBelowTheSolver(use.From) && !IsBelowTheSolver(use.To)));
    }

    /// <summary>Compares whole texts, because a failed comparison of lists shows only the start of each item.</summary>
    private static void AssertAre(string[] expected, IEnumerable<Use> uses)
    {
        var found = uses.Select(use => $"{use.From} uses {use.To}").Distinct().Order().ToList();
        Assert.True(expected.Order().SequenceEqual(found), $"These uses were found:\n{string.Join('\n', uses)}");
    }
}
