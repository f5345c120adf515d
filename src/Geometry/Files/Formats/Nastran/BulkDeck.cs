using System.Text;
using System.Text.RegularExpressions;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>The cards of a Nastran deck and its includes. The sets of the case control become SET1 cards.</summary>
internal sealed partial class BulkDeck
{
    private const int MostLines = 5_000_000;

    private readonly List<(string Text, FilePlace Place)> _lines = [];
    private readonly Includes _includes;
    private int? _bulkStart;
    private bool _hasEnded;

    public BulkDeck(Scanner scanner, Includes includes, Listing listing)
    {
        _includes = includes;
        Gather(scanner, 0);
        if (_bulkStart is not null && !_hasEnded)
        {
            listing.Note("ENDDATA is missing, so the file may be cut short. Check that the plate is whole.");
        }
    }

    /// <summary>The names that HyperMesh gives to sets in comments, by the sets' numbers.</summary>
    public Dictionary<string, string> SetNames { get; } = [];

    public List<Card> Cards()
    {
        List<CardLine> lines = [.. _lines.Skip(_bulkStart ?? 0).Select(line => new CardLine(line.Text, line.Place))];
        Link(lines);
        return [.. CaseSets(), .. lines.Where(line => !line.IsContinuation).Select(Join)];
    }

    /// <summary>A continuation follows its parent, unless its mark says that it belongs elsewhere.</summary>
    private static void Link(List<CardLine> lines)
    {
        static string Key(string mark) => mark.TrimStart('+', '*').Trim();

        var parents = lines.Where(line => Key(line.Mark).Length > 0).DistinctBy(line => Key(line.Mark))
            .ToDictionary(line => Key(line.Mark));
        foreach (var (index, line) in lines.Index().Where(line => line.Item.IsContinuation))
        {
            var parent = index > 0 ? lines[index - 1] : null;
            if (Key(parent?.Mark ?? "") != Key(line.Head) && parents.TryGetValue(Key(line.Head), out var marked)
                && marked.Next is null)
            {
                parent = marked;
            }

            parent?.Next ??= line;
        }
    }

    private static Card Join(CardLine first)
    {
        var fields = new List<string>();
        for (var line = first; line is not null; line = line.Next)
        {
            fields.AddRange(Enumerable.Repeat("", (line.Width - fields.Count % line.Width) % line.Width));
            fields.AddRange(line.Fields.DefaultIfEmpty(""));
        }

        return new Card(first.Head.TrimEnd('*', ' '), fields, first.Place);
    }

    private IEnumerable<Card> CaseSets()
    {
        for (var index = 0; index < _bulkStart; index++)
        {
            if (CaseSet().Match(_lines[index].Text) is { Success: true } set)
            {
                var (members, place) = (new StringBuilder(set.Groups[2].Value), _lines[index].Place);
                while (_lines[index].Text.EndsWith(',') && index + 1 < _bulkStart)
                {
                    members.Append(_lines[++index].Text);
                }

                yield return new Card(
                    "SET1", [set.Groups[1].Value, .. Scanner.Words(members.Replace(',', ' ').ToString())], place);
            }
        }
    }

    private void Gather(Scanner scanner, int depth)
    {
        while (!_hasEnded && scanner.Line() is { } whole)
        {
            var (text, place) = (whole.Split('$')[0].TrimEnd().ToUpperInvariant(), scanner.Place);
            var statement = text.TrimStart();
            if (NamingComment().Match(whole) is { Success: true } comment)
            {
                SetNames[comment.Groups[1].Value] = comment.Groups[2].Value;
            }
            else if (statement.StartsWith("INCLUDE", StringComparison.Ordinal))
            {
                Gather(_includes.Open(IncludedName(whole.TrimStart()["INCLUDE".Length..].Trim(), scanner), place, depth),
                    depth + 1);
            }
            else if (statement.StartsWith("BEGIN", StringComparison.Ordinal))
            {
                _bulkStart = _bulkStart is null && !statement.Contains("SUPER", StringComparison.Ordinal) ? _lines.Count
                    : statement.EndsWith("BULK", StringComparison.Ordinal) ? _bulkStart
                    : throw place.Fault("superelements and modules are not read. Export the plate as one section of bulk data.");
            }
            else if (statement.Length > 0 && statement is not (['#', ..] or ['/', '/', ..]))
            {
                _hasEnded = statement.StartsWith("ENDDATA", StringComparison.Ordinal);
                _lines.Add(_lines.Count < MostLines
                    ? (text, place)
                    : throw place.Fault($"the deck has more than {MostLines} lines."));
            }
        }
    }

    /// <summary>A quoted name may run over several lines.</summary>
    private static string IncludedName(string rest, Scanner scanner)
    {
        if (rest is not [('\'' or '"') and var quote, .. var part])
        {
            return rest.Split('$')[0].Trim();
        }

        var name = new StringBuilder();
        for (; !part.Contains(quote); part = scanner.Line()?.Trim() ?? throw scanner.Truncated())
        {
            name.Append(part);
        }

        return name.Append(part.Split(quote)[0]).ToString();
    }

    [GeneratedRegex(@"^\s*SET\s+(\d+)\s*=(.*)")]
    private static partial Regex CaseSet();

    [GeneratedRegex(@"^\$HMSET\s+(\d+)\s+\d+\s+""([^""]+)""")]
    private static partial Regex NamingComment();
}
