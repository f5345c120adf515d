using System.Text;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>The keywords of an Abaqus deck and its includes.</summary>
internal sealed class KeywordDeck(Includes includes)
{
    private readonly List<Keyword> _keywords = [];

    public List<Keyword> Read(Scanner scanner, int depth = 0)
    {
        var text = Next(scanner);
        while (text is not null)
        {
            var place = scanner.Place;
            if (text[0] != '*')
            {
                _keywords.LastOrDefault()?.Lines.Add(new DataLine(text, place));
                text = Next(scanner);
                continue;
            }

            // A comma at the end continues the line, but is often left there before data.
            var line = new StringBuilder(text);
            text = Next(scanner);
            while (text is [not '*', ..] && line[^1] == ',' && IsParameters(text))
            {
                line.Append(text);
                text = Next(scanner);
            }

            var keyword = Keyword.Parse(line.ToString(), place);
            if (keyword.Name != "INCLUDE")
            {
                _keywords.Add(keyword);
            }

            var hasDataElsewhere = keyword.Name is "NODE" or "ELEMENT" or "NSET" or "ELSET" && keyword["INPUT"] is not null;
            if (keyword.Name == "INCLUDE" || hasDataElsewhere)
            {
                Read(includes.Open(keyword.Required("INPUT"), place, depth), depth + 1);
            }
        }

        return _keywords;
    }

    private static bool IsParameters(string text) =>
        text.Contains('=') || text.Split(',')[0].Trim().ToUpperInvariant() is "GENERATE" or "INTERNAL" or "UNSORTED";

    /// <summary>The next line that is neither blank nor a comment.</summary>
    private static string? Next(Scanner scanner)
    {
        while (scanner.Line()?.Trim() is { } line)
        {
            if (line is not ([] or ['*', '*', ..]))
            {
                return line;
            }
        }

        return null;
    }
}
