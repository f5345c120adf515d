using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Fitting;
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
    private readonly List<Setting<FollowedTerm[]>> _terms = [];

    private LayupParser(string text, Origin origin, PlyReader plies)
    {
        _cursor = new Cursor(text);
        _origin = origin;
        _plies = plies;
        _angles = plies.Angles;
    }

    public static ParsedLayup Parse(string text, Origin origin, PlyReader plies)
    {
        if (text.Length > MostCharacters)
        {
            throw origin.Fault($"the layup has more than {MostCharacters} characters, which is the limit. Use repeats.");
        }

        return new LayupParser(PastedLayup.Plain(text), origin, plies).Layup();
    }

    private ParsedLayup Layup()
    {
        if (PastedLayup.Objection(_cursor.Text) is { } objection)
        {
            throw Fault(objection);
        }

        var stack = Sequence(depth: 0);
        if (!_cursor.AtEnd)
        {
            throw Unexpected("a repeat, s, as or nothing, as in [0/90]2s,");
        }

        var ofNamed = _names.Order(StringComparer.Ordinal).Select(_plies.Find).OfType<Setting<Ply>>().Select(_plies.TermsOf);
        return new ParsedLayup(stack.Complete(_origin), _names, _pairs, FormulaTerms.Joined(_terms.Concat(ofNamed)));
    }

    /// <summary>Items with separators between them.</summary>
    private PlyStack Sequence(int depth)
    {
        List<PlyStack> items = [Item(depth)];
        var count = items[0].KnownCount;
        var hasTightComma = false;
        var hasSpacedComma = false;
        string? first = null;
        while (_cursor.Take("/", ",", ";") is { } separator)
        {
            hasTightComma |= _cursor.Text.AsSpan(_cursor.Position - 2) is [>= '0' and <= '9', ',', >= '0' and <= '9', ..];
            hasSpacedComma |= _cursor.Text.AsSpan(_cursor.Position - 1) is [',', ' ', ..];
            first ??= separator;
            if (separator != first)
            {
                throw Fault($"separates plies with both '{first}' and '{separator}'. Use one of them. {Hints.DecimalPoint}");
            }

            items.Add(Item(depth));

            // Each item's plies are listed as it is read, so too many must be refused before the next.
            count = PlyStack.RequireWithinLimit(count + items[^1].KnownCount, _origin);
        }

        if (hasTightComma && hasSpacedComma)
        {
            throw Fault($"has a space after only some of its commas. Put one after each. {Hints.DecimalPoint}");
        }

        return PlyStack.Joined(items, _origin);
    }

    /// <summary>Plies or a group in brackets, with the repeat and the mark of symmetry that follow.</summary>
    private PlyStack Item(int depth)
    {
        if (_cursor.Take("[", "(") is not { } opening)
        {
            var plies = Repeats(Plies(), isGroup: false);
            _cursor.Take("°");
            return plies;
        }

        if (depth >= DeepestNesting)
        {
            throw Fault("nests too deeply. Use fewer brackets.");
        }

        var start = _cursor.Position - 1;
        var group = Sequence(depth + 1);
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

        // Parentheses around two plies may mean one woven ply if no repeat or mirror needs them, or if they hold a comma.
        if (opening == "(" && group.KnownCount == 2 && (ReferenceEquals(whole, group) || written.Contains(',')))
        {
            _pairs.Add(new PlyPair(written, group.Plies));
        }

        return whole;
    }

    private PlyStack Repeats(PlyStack stack, bool isGroup)
    {
        if (isGroup && IsSymmetryMarkNext())
        {
            return stack;
        }

        return RepeatCount(isGroup) is { } count ? stack.Repeated(_angles.Repeats(count, _origin), _origin) : stack;
    }

    /// <summary>Looks ahead for a mark such as _s, which would otherwise be read as a repeat by a parameter.</summary>
    private bool IsSymmetryMarkNext()
    {
        var start = _cursor.Position;
        var isMark = _cursor.Take("_") is not null && _cursor.Take("s", "S", "as", "T") is not null;
        _cursor.Position = start;
        return isMark;
    }

    /// <summary>The text of the number of repeats that comes next, or null if none does.</summary>
    private string? RepeatCount(bool isGroup)
    {
        if (_cursor.Take("_") is not null)
        {
            return Operand("the number of repeats");
        }

        if (IsSubscript(_cursor.Next))
        {
            return string.Concat(_cursor.TakeWhile(IsSubscript).Select(digit => (char)(digit - '₀' + '0')));
        }

        return isGroup && char.IsAsciiDigit(_cursor.Next) ? _cursor.TakeNumber() : null;
    }

    /// <summary>One ply, or the two that a double sign makes.</summary>
    private PlyStack Plies()
    {
        var signs = DoubleSign() ?? [SingleSign()];
        if (_cursor.Next == '<')
        {
            return Steered(Setting.Number(0), [.. signs.Select(sign => (sign, sign))]);
        }

        var isBraced = _cursor.Next == '{';
        var angle = Operand("an angle");
        if (!isBraced && PastedLayup.LostSubscript(angle) is { } objection)
        {
            throw Fault(objection);
        }

        _cursor.Take("°");
        if (signs is [var phiSign] && DoubleSign() is { } inner)
        {
            return Steered(_angles.Uniform(angle, _origin), [.. inner.Select(sign => (phiSign, sign))]);
        }

        if (_cursor.Next == '<')
        {
            // A single minus belongs to phi alone. The minus of a double sign makes the mirror image of the whole ply.
            return Steered(_angles.Uniform(angle, _origin), [.. signs.Select(sign => (sign, signs.Length == 2 ? sign : 1))]);
        }

        var named = isBraced ? null : Named(angle);
        var ply = named ?? PlyAt(_angles.Formula(angle, _origin));
        var plies = Setting.Of(string.Join(',', signs), [ply], values =>
        {
            var value = ply.At(values);
            return Array.ConvertAll(signs, sign => sign < 0 ? value.Negated() : value);
        });
        return PlyStack.Of(signs.Length, plies);
    }

    private Setting<LayupPly> PlyAt(Angle angle)
    {
        _terms.Add(angle.Terms);
        return angle.Field.Select(field => new LayupPly(field));
    }

    /// <summary>The named ply that was just read, or null for an angle. If the word is C_2, the repeat is left unread.</summary>
    private Setting<LayupPly>? Named(string word)
    {
        if (!Cursor.IsName(word) || _angles.Names.Contains(word))
        {
            return null;
        }

        var underscore = word.LastIndexOf('_');
        var name = _plies.Find(word) is null && underscore > 0 ? word[..underscore] : word;
        if (_plies.Find(name) is { } ply)
        {
            _cursor.Position = _cursor.Text.LastIndexOf(word, _cursor.Position - 1, StringComparison.Ordinal) + name.Length;
            _names.Add(name);
            return ply.Select(value => new LayupPly(value.Angle, value));
        }

        if (_plies.Explain(word) is { } hint)
        {
            throw Fault($"has no angle or ply named '{word}'. {hint}");
        }

        return null;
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

        // The signs enter the hash as tuples print them, so another type here would change the hash of every such point.
        var plies = Setting.Of($"linear{string.Concat(signs)}", [steering, phi, atCenter, atEdge], values =>
        {
            var frame = steering.At(values);
            var axis = phi.At(values);
            var t0 = atCenter.At(values);
            var t1 = atEdge.At(values);
            return Array.ConvertAll(signs, sign => new LayupPly(frame.Field(sign.Phi * axis, sign.Turn * t0, sign.Turn * t1)));
        });
        return PlyStack.Of(signs.Length, plies);
    }

    private int[]? DoubleSign() => _cursor.Take("±", "+-", "+/-", "∓", "-+", "-/+") switch
    {
        null => null,
        "±" or "+-" or "+/-" => [1, -1],
        _ => [-1, 1],
    };

    private int SingleSign() => _cursor.Take("-", "+") == "-" ? -1 : 1;

    /// <summary>The text of a number, a name, or a formula in braces.</summary>
    private string Operand(string expected)
    {
        if (_cursor.Take("{") is not null)
        {
            return Until('}', "}");
        }

        _cursor.Take("$");
        if (char.IsAsciiDigit(_cursor.Next) || _cursor.Next == '.')
        {
            return _cursor.TakeNumber();
        }

        return Cursor.StartsName(_cursor.Next) ? _cursor.TakeWhile(Cursor.ContinuesName) : throw Unexpected(expected);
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

    private StudyException Unexpected(string expected)
    {
        if (_cursor.AtEnd)
        {
            return Fault($"ends too soon. Add {expected}.");
        }

        var rest = Hints.Quote(_cursor.Text[_cursor.Position..]);
        var hint = _cursor.Next is '+' or '-' or '*' or '^' or '(' ? " A formula goes in braces, as in {90 - T0}." : "";
        return Fault($"cannot be read from {rest} on. Write {expected} there.{hint}{_cursor.Note}");
    }

    private StudyException Fault(string predicate) => _origin.Fault($"the layup {Hints.Quote(_cursor.Text)} {predicate}");
}
