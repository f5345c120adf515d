using System.Text.RegularExpressions;

namespace PlateSweep.Architecture.Tests;

/// <summary>What docs/architecture.md says. The orders stand only there, so the page cannot go stale.</summary>
internal static partial class ArchitecturePage
{
    public static string Text { get; } = Checkout.Text("docs/architecture.md");

    /// <summary>The projects, lowest first, each with its folders, lowest first.</summary>
    public static OrderedDictionary<string, string[]> Folders { get; } = ReadFolders();

    /// <summary>What a text sets in backticks.</summary>
    public static string[] CodeSpans(string text) => [.. CodeSpan().Matches(text).Select(match => match.Groups[1].Value)];

    /// <summary>Reads the table under "Folders". A row names a project, and then its folders.</summary>
    private static OrderedDictionary<string, string[]> ReadFolders()
    {
        string section = Text.Split("\n## ").Single(part => part.StartsWith("Folders\n", StringComparison.Ordinal));
        var folders = new OrderedDictionary<string, string[]>();
        foreach (string row in section.Split('\n').Where(line => line.StartsWith("| `", StringComparison.Ordinal)))
        {
            string[] names = CodeSpans(row);
            folders.Add(names[0], names[1..]);
        }

        return folders;
    }

    [GeneratedRegex("`([^`\n]+)`")]
    private static partial Regex CodeSpan();
}
