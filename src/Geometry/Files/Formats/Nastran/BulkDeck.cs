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

    public BulkDeck(Scanner scanner, Includes includes, RawMesh rawMesh)
    {
        _includes = includes;
        Gather(scanner, 0);
        if (_bulkStart is not null && !_hasEnded)
        {
            rawMesh.Note("ENDDATA is missing, so the file may be cut short. Check that the plate is whole.");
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

        var parents = new Dictionary<string, CardLine>();
        foreach (var line in lines.Where(line => Key(line.Mark).Length > 0))
        {
            parents.TryAdd(Key(line.Mark), line);
        }

        foreach (var (index, line) in lines.Index().Where(line => line.Item.IsContinuation))
        {
            var parent = index > 0 ? lines[index - 1] : null;
            var followsParent = Key(parent?.Mark ?? "") == Key(line.Head);
            if (!followsParent && parents.TryGetValue(Key(line.Head), out var marked) && marked.Next is null)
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
            // The fields that the line before left out are blank.
            var missing = (line.FieldsPerLine - fields.Count % line.FieldsPerLine) % line.FieldsPerLine;
            fields.AddRange(Enumerable.Repeat("", missing));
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
                var place = _lines[index].Place;
                var members = new StringBuilder(set.Groups[2].Value);
                while (_lines[index].Text.EndsWith(',') && index + 1 < _bulkStart)
                {
                    index++;
                    members.Append(_lines[index].Text);
                }

                var words = Scanner.Words(members.Replace(',', ' ').ToString());
                yield return new Card("SET1", [set.Groups[1].Value, .. words], place);
            }
        }
    }

    private void Gather(Scanner scanner, int depth)
    {
        while (!_hasEnded && scanner.Line() is { } line)
        {
            var text = line.Split('$')[0].TrimEnd().ToUpperInvariant();
            var place = scanner.Place;
            var statement = text.TrimStart();
            if (NamingComment().Match(line) is { Success: true } comment)
            {
                SetNames[comment.Groups[1].Value] = comment.Groups[2].Value;
            }
            else if (statement.StartsWith("INCLUDE", StringComparison.Ordinal))
            {
                var name = IncludedName(line.TrimStart()["INCLUDE".Length..].Trim(), scanner);
                Gather(_includes.Open(name, place, depth), depth + 1);
            }
            else if (statement.StartsWith("BEGIN", StringComparison.Ordinal))
            {
                BeginSection(statement, place);
            }
            else if (statement.Length > 0 && statement is not (['#', ..] or ['/', '/', ..]))
            {
                if (_lines.Count == MostLines)
                {
                    throw place.Fault($"the deck has more than {MostLines} lines.");
                }

                _lines.Add((text, place));
                _hasEnded = statement.StartsWith("ENDDATA", StringComparison.Ordinal);
            }
        }
    }

    private void BeginSection(string statement, FilePlace place)
    {
        if (_bulkStart is null && !statement.Contains("SUPER", StringComparison.Ordinal))
        {
            _bulkStart = _lines.Count;
        }
        else if (!statement.EndsWith("BULK", StringComparison.Ordinal))
        {
            throw place.Fault("superelements and modules are not read. Export the plate as one section of bulk data.");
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
        while (!part.Contains(quote))
        {
            name.Append(part);
            part = scanner.Line()?.Trim() ?? throw scanner.Truncated();
        }

        return name.Append(part.Split(quote)[0]).ToString();
    }

    [GeneratedRegex(@"^\s*SET\s+(\d+)\s*=(.*)")]
    private static partial Regex CaseSet();

    [GeneratedRegex(@"^\$HMSET\s+(\d+)\s+\d+\s+""([^""]+)""")]
    private static partial Regex NamingComment();
}
