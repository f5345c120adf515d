using System.Text.RegularExpressions;

namespace PlateSweep.StudyClient.Tests;

/// <summary>The README and the pages of docs/, and the examples in them.</summary>
internal static partial class Manual
{
    public static IEnumerable<string> Pages => Directory.GetFiles(Checkout.PathOf("docs"), "*.md")
        .Select(file => $"docs/{Path.GetFileName(file)}")
        .Order()
        .Prepend("README.md");

    public static List<string> Blocks(string page, string language) => Block().Matches(Checkout.Text(page))
        .Where(block => block.Groups["language"].Value == language)
        .Select(block => block.Groups["text"].Value)
        .ToList();

    /// <summary>The arguments of each call of the command, without what only a shell reads.</summary>
    public static List<string[]> Calls(string page) => [.. Blocks(page, "sh")
        .SelectMany(block => block.Replace("\\\n", "").Split('\n'))
        .Select(line => Call().Match(line))
        .Where(call => call.Success)
        .Select(call => Word().Matches(call.Groups["arguments"].Value).Select(word => word.Value.Trim('\'', '"')).ToArray())];

    /// <summary>The top-level sections of a study by their keys.</summary>
    public static Dictionary<string, string> Sections(string study) =>
        Section().Matches(study).ToDictionary(section => section.Groups["key"].Value, section => section.Value);

    [GeneratedRegex(@"^```(?<language>\w*)\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(
        @"(?:^|^\w+=\S+ )(?:platesweep|dotnet run --project src/StudyClient -c Release --) "
        + @"(?<arguments>(?:'[^']*'|""[^""]*""|[^#&>|'""])*)")]
    private static partial Regex Call();

    [GeneratedRegex(@"'[^']*'|""[^""]*""|\S+")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(?<key>\w+):.*\n(?:[ -].*\n)*", RegexOptions.Multiline)]
    private static partial Regex Section();
}
