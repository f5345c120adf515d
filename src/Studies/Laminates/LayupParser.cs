using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>Compiles the layup notation, as in [(±45)2/90±⟨T0|T1⟩]s, by recursive descent.</summary>
internal sealed class LayupParser
{
    private const int DeepestNesting = 32;
    private const int MostCharacters = 200_000;

    private readonly Cursor _cursor;
    private readonly Origin _origin;
    private readonly PlyReader _plies;
    private readonly AngleReader _angles;
    private readonly HashSet<string> _names = [];
    private readonly List<PlyPair> _pairs = [];

    private LayupParser(string text, Origin origin, PlyReader plies)
    {
        _cursor = new Cursor(text);
        _origin = origin;
        _plies = plies;
        _angles = plies.Angles;
    }

    public static ParsedLayup Parse(string text, Origin origin, PlyReader plies)
    {
        var parser = text.Length <= MostCharacters
            ? new LayupParser(PastedLayup.Plain(text), origin, plies)
            : throw origin.Fault($"the layup has more than {MostCharacters} characters, which is the limit. Use repeats.");
        var stack = PastedLayup.Objection(parser._cursor.Text) is { } objection
            ? throw parser.Fault(objection)
            : parser.Sequence(0);
        return parser._cursor.AtEnd
            ? new ParsedLayup(stack.Complete(origin), parser._names, parser._pairs)
            : throw parser.Unexpected("a repeat, s, as or nothing, as in [0/90]2s,");
    }

    private PlyStack Sequence(int depth)
    {
        List<PlyStack> items = [Item(depth)];
        var (known, hasTightComma, hasWideComma) = (items[0].KnownCount, false, false);
        string? first = null;
        while (_cursor.Take("/", ",", ";") is { } separator)
        {
            hasTightComma |= _cursor.Text.AsSpan(_cursor.Position - 2) is [>= '0' and <= '9', ',', >= '0' and <= '9', ..];
            hasWideComma |= _cursor.Text.AsSpan(_cursor.Position - 1) is [',', ' ', ..];
            items.Add((first ??= separator) == separator
                ? Item(depth)
                : throw Fault($"separates plies with both '{first}' and '{separator}'. Use one of them. {Hints.DecimalPoint}"));

            // Each item's plies are listed as it is read, so too many must be refused before the next.
            known = PlyStack.Limited(known + items[^1].KnownCount, _origin);
        }

        if (hasTightComma && hasWideComma)
        {
            throw Fault($"has a space after only some of its commas. Put one after each. {Hints.DecimalPoint}");
        }

        return PlyStack.Joined(items, _origin);
    }

    private PlyStack Item(int depth)
    {
        if (_cursor.Take("[", "(") is not { } opening)
        {
            var plies = Repeats(Plies(), isGroup: false);
            _cursor.Take("°");
            return plies;
        }

        var start = _cursor.Position - 1;
        var group = depth < DeepestNesting ? Sequence(depth + 1) : throw Fault("nests too deeply. Use fewer brackets.");
        var closing = opening == "[" ? "]" : ")";
        if (_cursor.Take(closing) is null)
        {
            throw Unexpected($"'/' or the closing '{closing}'");
        }

        var written = _cursor.Text[start.._cursor.Position];
        var repeated = Repeats(group, isGroup: true);
        var whole = _cursor.Take("_s", "_S", "_as", "_T", "s", "S", "ₛ", "sym", "as", "AS", "ₐₛ", "T", "t", "ₜ") switch
        {
            null or "T" or "t" or "_T" or "ₜ" => repeated,
            var mark => repeated.Mirrored(isNegated: mark is "as" or "AS" or "_as" or "ₐₛ", _origin),
        };

        // Parentheses that group nothing must have another meaning, and a comma within them is the mark of a woven ply.
        if (opening == "(" && group.KnownCount == 2 && (ReferenceEquals(whole, group) || written.Contains(',')))
        {
            _pairs.Add(new PlyPair(written, group.Plies));
        }

        return whole;
    }

    private PlyStack Repeats(PlyStack stack, bool isGroup)
    {
        var start = _cursor.Position;
        var isMark = isGroup && _cursor.Take("_") is not null && _cursor.Take("s", "S", "as", "T") is not null;
        _cursor.Position = start;
        var count = isMark ? null
            : _cursor.Take("_") is not null ? Operand("the number of repeats")
            : IsSubscript(_cursor.Next)
                ? string.Concat(_cursor.TakeWhile(IsSubscript).Select(digit => (char)(digit - '₀' + '0')))
            : isGroup && char.IsAsciiDigit(_cursor.Next) ? _cursor.TakeNumber()
            : null;
        return count is null ? stack : stack.Repeated(_angles.Repeats(count, _origin), _origin);
    }

    /// <summary>One ply, or the two that a double sign makes.</summary>
    private PlyStack Plies()
    {
        var signs = DoubleSign() ?? (_cursor.Take("-", "+") == "-" ? [-1] : [1]);
        if (_cursor.Next == '<')
        {
            return Steered(Setting.Number(0), [.. signs.Select(sign => (sign, sign))]);
        }

        var isBraced = _cursor.Next == '{';
        var angle = Operand("an angle");
        if (!isBraced && PastedLayup.LostSubscript(angle) is { } doubt)
        {
            throw Fault(doubt);
        }

        _cursor.Take("°");
        if (signs is [var phiSign] && DoubleSign() is { } inner)
        {
            return Steered(_angles.Uniform(angle, _origin), [.. inner.Select(sign => (phiSign, sign))]);
        }

        if (_cursor.Next == '<')
        {
            // Alone, a minus belongs to phi. In a pair it makes the mirror image.
            return Steered(_angles.Uniform(angle, _origin), [.. signs.Select(sign => (sign, signs.Length == 2 ? sign : 1))]);
        }

        var ply = (isBraced ? null : Named(angle)) ?? _angles.Formula(angle, _origin).Select(field => new LayupPly(field));
        return PlyStack.Of(signs.Length, Setting.Of(string.Join(',', signs), [ply], values =>
        {
            var value = ply.At(values);
            return Array.ConvertAll(signs, sign => sign < 0 ? value.Negated() : value);
        }));
    }

    /// <summary>The named ply that was just read; null for an angle. Of C_2, it leaves the repeat unread.</summary>
    private Setting<LayupPly>? Named(string word)
    {
        if (!Cursor.IsName(word) || _angles.Names.Contains(word))
        {
            return null;
        }

        var name = _plies.Find(word) is null && word.LastIndexOf('_') is > 0 and var mark ? word[..mark] : word;
        if (_plies.Find(name) is not { } ply)
        {
            return _plies.Explain(word) is { } hint ? throw Fault($"has no angle or ply named '{word}'. {hint}") : null;
        }

        _cursor.Position = _cursor.Text.LastIndexOf(word, _cursor.Position - 1, StringComparison.Ordinal) + name.Length;
        _names.Add(name);
        return ply.Select(value => new LayupPly(value.Angle, value));
    }

    /// <summary>Reads ⟨T0|T1⟩, and makes a ply for each pair of signs: that of phi, and that of T0 and T1.</summary>
    private PlyStack Steered(Setting<double> phi, (int Phi, int Turn)[] signs)
    {
        if (_cursor.Take("<") is null)
        {
            throw Unexpected("<T0|T1>, or '/' before the sign,");
        }

        var atCenter = _angles.Uniform(Until('|', "|>]"), _origin);
        var atEdge = _angles.Uniform(Until('>', "|>]"), _origin);
        _cursor.Take("°");
        var steering = _angles.Steering;
        return PlyStack.Of(signs.Length, Setting.Of($"linear{string.Concat(signs)}", [steering, phi, atCenter, atEdge], values =>
        {
            var (frame, axis, first, last) = (steering.At(values), phi.At(values), atCenter.At(values), atEdge.At(values));
            return Array.ConvertAll(signs, sign =>
                new LayupPly(frame.Field(sign.Phi * axis, sign.Turn * first, sign.Turn * last)));
        }));
    }

    private int[]? DoubleSign() =>
        _cursor.Take("±", "+-", "+/-") is not null ? [1, -1] : _cursor.Take("∓", "-+", "-/+") is not null ? [-1, 1] : null;

    /// <summary>The text of a number, a name, or a formula in braces.</summary>
    private string Operand(string expected)
    {
        if (_cursor.Take("{") is not null)
        {
            return Until('}', "}");
        }

        _cursor.Take("$");
        return char.IsAsciiDigit(_cursor.Next) || _cursor.Next == '.' ? _cursor.TakeNumber()
            : Cursor.StartsName(_cursor.Next) ? _cursor.TakeWhile(Cursor.ContinuesName)
            : throw Unexpected(expected);
    }

    /// <summary>The text up to the first of the stops, which must be the closer.</summary>
    private string Until(char closer, string stops)
    {
        var text = _cursor.TakeWhile(c => !stops.Contains(c)).Trim().TrimEnd('°');
        if (text.Length == 0 || _cursor.Next != closer)
        {
            throw Unexpected(text.Length == 0 ? "a number" : $"'{closer}'");
        }

        _cursor.Position++;
        return text;
    }

    private static bool IsSubscript(char c) => c is >= '₀' and <= '₉';

    private StudyException Unexpected(string expected) => _cursor.AtEnd
        ? Fault($"ends too soon. Add {expected}.")
        : Fault($"cannot be read from {Hints.Quote(_cursor.Text[_cursor.Position..])} on. Write {expected} there." +
            (_cursor.Next is '+' or '-' or '*' or '^' or '(' ? " A formula goes in braces, as in {90 - T0}." : "") +
            _cursor.Note);

    private StudyException Fault(string predicate) => _origin.Fault($"the layup {Hints.Quote(_cursor.Text)} {predicate}");
}
