using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace PlateSweep.Studies.Documents;

/// <summary>Reads YAML or JSON into nodes that know their place.</summary>
internal sealed partial class DocumentReader
{
    private const int DeepestNesting = 32;
    private const int MostNodes = 250_000;
    private const int MostCharacters = 32_000_000;
    private const int LongestKey = 200;

    private readonly List<ParsingEvent> _events = [];
    private readonly Dictionary<int, int> _aliasTargets = [];
    private readonly Func<Mark, string> _place;
    private int _nodeCount;
    private long _characterCount;

    private DocumentReader(Func<Mark, string> place) => _place = place;

    public static Node ReadFile(string fileName, string text) =>
        new DocumentReader(mark => $"{fileName}:{mark.Line}:{mark.Column}").Read(text.TrimStart('\uFEFF'));

    /// <summary>Reads a value given on the command line, which <paramref name="flag"/> names in messages.</summary>
    public static Node ReadValue(string flag, string text) => new DocumentReader(_ => flag).Read(text);

    private Node Read(string text)
    {
        // Pasted text brings spaces that YAML does not count as such.
        Scan(OtherSpace().Replace(text, " "));
        if (_events.Count == 0)
        {
            return new ScalarNode(At(Mark.Empty, ""), "", isPlain: true);
        }

        var next = 0;
        var root = ReadNode(ref next, "", 0);
        return _events.Skip(next).FirstOrDefault(extra => extra is not Scalar { Value: "" }) is { } second
            ? throw At(second.Start, "").Fault("a second document starts here. Keep one study to a file.")
            : root;
    }

    private void Scan(string text)
    {
        var parser = new Parser(new StringReader(BareLayups.Mask(text, DeepestNesting)));
        var anchors = new Dictionary<AnchorName, int>();
        var depth = 0;
        var nodes = 0;
        try
        {
            while (parser.MoveNext() && parser.Current is { } current)
            {
                depth += current switch
                {
                    SequenceStart or MappingStart => 1,
                    SequenceEnd or MappingEnd => -1,
                    _ => 0,
                };
                nodes += current is NodeEvent or AnchorAlias ? 1 : 0;

                // The limits are checked while scanning, because a long text costs memory and a deep one time.
                RequireWithinLimits(current.Start, depth, nodes);
                Record(current, anchors);
            }
        }
        catch (YamlException fault)
        {
            throw SyntaxFault(text, fault.Start, fault.End, fault.Message);
        }
        catch (Exception fault) when (fault is InvalidOperationException or ArgumentException)
        {
            // The scanner reports some unclosed brackets and broken escapes this way, without a place.
            var last = _events.Count > 0 ? _events[^1].End : Mark.Empty;
            throw SyntaxFault(text, last, last, "A bracket or a quote is not closed");
        }
    }

    private void Record(ParsingEvent current, Dictionary<AnchorName, int> anchors)
    {
        if (current is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = _events.Count;
        }

        if (current is AnchorAlias alias)
        {
            if (!anchors.TryGetValue(alias.Value, out var target))
            {
                throw At(alias.Start, "").Fault(
                    $"*{alias.Value} refers to nothing. Mark an earlier value with &{alias.Value}.");
            }

            _aliasTargets[_events.Count] = target;
        }

        if (current is NodeEvent or AnchorAlias or SequenceEnd or MappingEnd)
        {
            _events.Add(current);
        }
    }

    private StudyException SyntaxFault(string text, Mark start, Mark end, string cause)
    {
        var (mark, hint) = SyntaxHints.For(text, start, end, cause);
        return At(mark, "").Fault($"this is not valid YAML. {cause.TrimEnd('.')}. {hint}");
    }

    private void RequireWithinLimits(Mark mark, int depth, int nodes)
    {
        StudyException Exceeded(string excess) => At(mark, "").Fault(
            $"the document {excess}, which is the limit. Check its brackets and aliases, and put long lists in a table.");

        if (depth > DeepestNesting)
        {
            throw Exceeded($"nests more than {DeepestNesting} deep");
        }

        if (nodes > MostNodes)
        {
            throw Exceeded($"has more than {MostNodes} keys and values");
        }

        if (_characterCount > MostCharacters)
        {
            throw Exceeded($"has more than {MostCharacters} characters when written out");
        }
    }

    private Node ReadNode(ref int next, string key, int depth)
    {
        var current = _events[next];
        next++;
        var origin = At(current.Start, key);
        _characterCount += key.Length + (current is Scalar { Value.Length: var length } ? length : 0);
        _nodeCount++;
        RequireWithinLimits(current.Start, depth, _nodeCount);
        switch (current)
        {
            case Scalar scalar:
                return new ScalarNode(origin, BareLayups.Unmask(scalar.Value).Trim(), scalar.Style == ScalarStyle.Plain);
            case SequenceStart:
                return ReadList(ref next, origin, depth);
            case MappingStart:
                return ReadMap(ref next, origin, depth);
            default:
                // An alias's target is read again, so that the copy has its own key.
                var target = _aliasTargets[next - 1];
                return ReadNode(ref target, key, depth + 1);
        }
    }

    private ListNode ReadList(ref int next, Origin origin, int depth)
    {
        var isFlow = _events[next - 1] is SequenceStart { Style: SequenceStyle.Flow };
        var items = new List<Node>();
        var tightCommas = 0;
        while (_events[next] is not SequenceEnd)
        {
            tightCommas += IsAfterTightComma(next) ? 1 : 0;
            items.Add(ReadNode(ref next, $"{origin.Key}[{items.Count}]", depth + 1));
            RefuseSplitFormula(items[^1], isFlow && _events[next] is not SequenceEnd);
        }

        next++;
        return new ListNode(origin, items, tightCommas > 0 && tightCommas < items.Count - 1);
    }

    private MapNode ReadMap(ref int next, Origin origin, int depth)
    {
        var isFlow = _events[next - 1] is MappingStart { Style: MappingStyle.Flow };
        var entries = new List<Entry>();
        var seen = new Dictionary<string, Origin>();
        while (_events[next] is not MappingEnd)
        {
            if (entries.Count > 0 && IsAfterTightComma(next))
            {
                var written = string.Join(',', _events.GetRange(next - 1, 2).OfType<Scalar>().Select(part => part.Value));
                throw entries[^1].Value.Fault($"{Hints.Quote(written)} has a comma in it. {Hints.DecimalPoint}");
            }

            var name = ReadNode(ref next, origin.Key, depth + 1);
            var key = name is ScalarNode scalar ? scalar.Text : throw name.Mismatch("a key");
            if (key.Length > LongestKey)
            {
                throw name.Fault($"the key {Hints.Quote(key)} has more than {LongestKey} characters. Shorten it.");
            }

            var keyOrigin = name.Origin with { Key = origin.Key.Length == 0 ? key : $"{origin.Key}.{key}" };
            if (!seen.TryAdd(key, keyOrigin))
            {
                throw keyOrigin.Fault(Hints.GivenTwice(key, seen[key]));
            }

            entries.Add(new Entry(key, keyOrigin, ReadNode(ref next, keyOrigin.Key, depth + 1)));
            RefuseSplitFormula(entries[^1].Value, isFlow && _events[next] is not MappingEnd);
        }

        next++;
        return new MapNode(origin, entries);
    }

    /// <summary>Whether this event and the one before it are the halves of something like 0,28.</summary>
    private bool IsAfterTightComma(int index) =>
        _events[index - 1] is Scalar { Style: ScalarStyle.Plain, Value: [.., >= '0' and <= '9'] } before
        && _events[index] is Scalar { Style: ScalarStyle.Plain, Value: [>= '0' and <= '9', ..] } after
        && after.Start.Index == before.End.Index + 1;

    private static void RefuseSplitFormula(Node value, bool endsAtComma)
    {
        if (endsAtComma && value is ScalarNode { IsPlain: true, Text: var text } && text.Count('(') > text.Count(')'))
        {
            throw value.Fault($"{Hints.Quote(text)} is cut short, for a comma ends a value inside {{ }} or [ ]. " +
                "Close the parenthesis, or put the whole formula in quotes.");
        }
    }

    private Origin At(Mark mark, string key) => new(_place(mark), key);

    [GeneratedRegex(@"[\p{Zs}-[ ]]")]
    private static partial Regex OtherSpace();
}
