using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PlateSweep.Architecture.Tests;

/// <summary>Where a source file lies. The folder is a path within the project, and "." for the project's own.</summary>
internal sealed record Location(string Project, string Folder, string File)
{
    public const string Root = ".";
    public const string Compatibility = "Compatibility";

    public static Location Of(SyntaxTree tree)
    {
        string[] parts = tree.FilePath.Split('/');
        return new Location(parts[0], parts.Length == 2 ? Root : string.Join('/', parts[1..^1]), parts[^1]);
    }

    public override string ToString() => Folder == Root ? $"{Project}/{File}" : $"{Project}/{Folder}/{File}";
}

/// <summary>A file names something that another declares.</summary>
internal sealed record Use(Location From, string Name, Location To)
{
    public override string ToString() => $"{From} uses {Name} of {To}";
}

/// <summary>
/// All of src/ as the compiler reads it. Built assemblies would not do: they know neither folders nor the use of a constant.
/// </summary>
internal static class SourceCode
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    public static IReadOnlyList<SyntaxTree> Files { get; } = Parse("src");

    /// <summary>Every use of a type, of an extension method, or of a member that is kept only for compatibility.</summary>
    public static IReadOnlyList<Use> Uses { get; } = FindUses();

    /// <summary>The C# files in a folder of the checkout, with their paths from there.</summary>
    public static List<SyntaxTree> Parse(string folder)
    {
        string root = Checkout.PathOf(folder);
        SyntaxTree Read(string file) =>
            CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: Path.GetRelativePath(root, file).Replace('\\', '/'));

        return [.. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories).Order().Select(Read)];
    }

    public static IEnumerable<TNode> Nodes<TNode>(this SyntaxTree tree) => tree.GetRoot().DescendantNodes().OfType<TNode>();

    private static List<Use> FindUses()
    {
        string runtime = Path.GetDirectoryName(typeof(object).Assembly.Location) ?? "";
        var references = Directory.GetFiles(runtime, "System.*.dll").Select(file => MetadataReference.CreateFromFile(file));
        var compilation = CSharpCompilation.Create("all", [CSharpSyntaxTree.ParseText(ImplicitUsings), .. Files], references);

        // Binding every name would take a minute, so only those are bound that could be one of ours.
        var candidates = Files.SelectMany(DeclaredNames).ToHashSet();
        var uses = new HashSet<Use>();
        foreach (var tree in Files)
        {
            var model = compilation.GetSemanticModel(tree);
            foreach (var name in tree.Nodes<SimpleNameSyntax>().Where(name => candidates.Contains(name.Identifier.Text)))
            {
                // The packages are not referenced, so a call may bind only as a candidate.
                var bound = model.GetSymbolInfo(name);
                if (HomeOf(bound.Symbol ?? bound.CandidateSymbols.FirstOrDefault()) is { } home)
                {
                    uses.Add(new Use(Location.Of(tree), name.Identifier.Text, home));
                }
            }
        }

        return [.. uses];
    }

    private static IEnumerable<string> DeclaredNames(SyntaxTree tree)
    {
        bool isKept = Location.Of(tree).Folder == Location.Compatibility;
        foreach (var member in tree.Nodes<MemberDeclarationSyntax>())
        {
            bool isInExtension = member.Parent is ExtensionBlockDeclarationSyntax;
            switch (member)
            {
                case BaseTypeDeclarationSyntax type:
                    yield return type.Identifier.Text;
                    break;
                case DelegateDeclarationSyntax type:
                    yield return type.Identifier.Text;
                    break;
                case MethodDeclarationSyntax method when isKept || isInExtension || ExtendsAType(method):
                    yield return method.Identifier.Text;
                    break;
                case PropertyDeclarationSyntax property when isKept || isInExtension:
                    yield return property.Identifier.Text;
                    break;
            }
        }
    }

    private static bool ExtendsAType(MethodDeclarationSyntax method) =>
        method.ParameterList.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword);

    /// <summary>A type that has some members in the folder for compatibility is at home where its others are.</summary>
    private static Location? HomeOf(ISymbol? symbol)
    {
        if (symbol is null or INamespaceSymbol)
        {
            return null;
        }

        return symbol.OriginalDefinition.DeclaringSyntaxReferences
            .Select(declaration => Location.Of(declaration.SyntaxTree))
            .OrderBy(location => location.Folder == Location.Compatibility)
            .FirstOrDefault();
    }
}
