using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PlateSweep.Architecture.Tests;

public sealed partial class NamingTests
{
    [Fact]
    public void A_type_has_the_namespace_of_its_folder_unless_it_was_released_in_another()
    {
        var strays = new List<string>();
        foreach (var tree in SourceCode.Files)
        {
            var file = Location.Of(tree);
            string expected = $"PlateSweep.{file.Project}.{file.Folder.Replace('/', '.')}".TrimEnd('.');
            foreach (var space in tree.Nodes<FileScopedNamespaceDeclarationSyntax>().Where(each => $"{each.Name}" != expected))
            {
                string[] released = File.ReadAllLines(Checkout.PathOf($"src/{file.Project}/PublicAPI.Shipped.txt"));

                // A further part of a type must stand in that type's namespace.
                var types = space.Members.OfType<BaseTypeDeclarationSyntax>().Where(type => !IsKeptPart(file, type));
                var names = types.Select(type => $"{space.Name}.{type.Identifier}");
                strays.AddRange(names.Except(released).Select(name => $"{name} in {file}"));
            }
        }

        Assert.True(strays.Count == 0, string.Join('\n', strays));
    }

    [Fact]
    public void A_test_is_named_as_a_sentence_with_underscores()
    {
        string[] names =
        [
            .. from tree in SourceCode.Parse("tests")
               from method in tree.Nodes<MethodDeclarationSyntax>()
               where method.AttributeLists.SelectMany(list => list.Attributes).Any(each => $"{each.Name}" is "Fact" or "Theory")
               select method.Identifier.Text,
        ];

        Assert.Contains(nameof(A_test_is_named_as_a_sentence_with_underscores), names);
        Assert.All(names, name => Assert.Matches(Sentence(), name));
    }

    [Theory]
    [InlineData("docs/architecture.md")]
    [InlineData("CONTRIBUTING.md")]
    public void The_files_that_a_page_for_developers_names_exist(string page)
    {
        string[] paths = [.. ArchitecturePage.CodeSpans(Checkout.Text(page)).Where(span => PathInCheckout().IsMatch(span))];

        Assert.NotEmpty(paths);
        Assert.All(paths, path => Assert.True(Path.Exists(Checkout.PathOf(path)), path));
    }

    private static bool IsKeptPart(Location file, BaseTypeDeclarationSyntax type) =>
        file.Folder == Location.Compatibility && type.Modifiers.Any(modifier => modifier.Text == "partial");

    [GeneratedRegex("^[A-Z][A-Za-z0-9]*(_[A-Za-z0-9]+)+$")]
    private static partial Regex Sentence();

    [GeneratedRegex(@"^(src|tests|docs|schema|benchmarks|\.ci)/[\w./-]*$")]
    private static partial Regex PathInCheckout();
}
