using System.Globalization;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Formulas;

/// <summary>Recursive descent, from the loosest binding to the tightest: or, and, not, comparisons, + -, * /, signs, ^.</summary>
internal sealed class FormulaParser
{
    public const int DeepestTree = 400;
    private const int DeepestNesting = 64;
    private const int MostCharacters = 20_000;

    private static readonly string[] Comparisons = ["<=", ">=", "==", "!=", "<", ">", "="];

    private readonly Cursor _cursor;
    private readonly Origin _origin;
    private readonly IEnumerable<string> _functions;
    private int _nesting;

    private FormulaParser(string text, Origin origin, IEnumerable<string> functions)
    {
        _cursor = new Cursor(text);
        _origin = origin;
        _functions = functions;
    }

    /// <param name="functions">The functions whose names may be written in any letter case.</param>
    public static Expression Parse(string text, Origin origin, params IEnumerable<string> functions)
    {
        if (text.Length > MostCharacters)
        {
            throw origin.Fault($"{Hints.Quote(text)} is too long: the limit is {MostCharacters} characters. Name its parts.");
        }

        var parser = new FormulaParser(text, origin, functions);
        var expression = parser.Disjunction();
        return parser._cursor.AtEnd ? expression : throw parser.Unexpected("an operator such as + or *");
    }

    private Expression Disjunction() => Chain(Conjunction, "or", "OR", "Or");

    private Expression Conjunction() => Chain(Negation, "and", "AND", "And");

    private Expression Negation() => _cursor.Take("not") is null ? Comparison() : Apply("not", Nested(Negation));

    private Expression Comparison()
    {
        var left = Sum();
        if (_cursor.Take(Comparisons) is not { } sign)
        {
            return left;
        }

        var comparison = Apply(sign == "=" ? "==" : sign, left, Sum());
        return _cursor.Take(Comparisons) is null
            ? comparison
            : throw Fault("chains two comparisons. Join them with 'and', as in 0 < a and a < 1.");
    }

    private Expression Sum() => Chain(Product, "+", "-");

    private Expression Product() => Chain(Signed, "*", "/");

    private Expression Signed() => _cursor.Take("-", "+") switch
    {
        "-" => Apply("-", Nested(Signed)),
        "+" => Nested(Signed),
        _ => Power(),
    };

    private Expression Power()
    {
        var operand = Operand();
        if (_cursor.Take("**") is not null)
        {
            throw Fault("has '**' in it. Write a power with ^.");
        }

        return _cursor.Take("^") is null ? operand : Apply("^", operand, Nested(Signed));
    }

    private Expression Operand()
    {
        if (_cursor.Take("(") is not null)
        {
            var inner = Nested(Disjunction);
            Close(")");
            return inner;
        }

        if (_cursor.Take("'", "\"") is { } quote)
        {
            var text = _cursor.TakeQuoted(quote[0]);
            Close(quote);
            return new TextLiteral(text);
        }

        // "$name" is how a text refers to a parameter, and means the same here.
        _cursor.Take("$");
        if (char.IsAsciiDigit(_cursor.Next) || _cursor.Next == '.')
        {
            return Number();
        }

        return Cursor.StartsName(_cursor.Next) ? NameOrCall() : throw Unexpected("a number or a name");
    }

    private NumberLiteral Number()
    {
        var digits = _cursor.TakeNumber();
        return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) && double.IsFinite(value)
            ? new NumberLiteral(value)
            : throw Fault($"cannot be read, for {Hints.Quote(digits)} is not a finite number. {Hints.DecimalPoint}");
    }

    private Expression NameOrCall()
    {
        var name = _cursor.TakeWhile(Cursor.ContinuesName);
        if (_cursor.Take("(") is null)
        {
            return new NameReference(name);
        }

        var arguments = new List<Expression>();
        do
        {
            arguments.Add(Nested(Disjunction));
        }
        while (_cursor.Take(",") is not null);
        Close(")");
        var known = _functions.FirstOrDefault(function => function.Equals(name, StringComparison.OrdinalIgnoreCase));
        return Apply(known ?? name, [.. arguments]);
    }

    private Expression Chain(Func<Expression> operand, params ReadOnlySpan<string> signs)
    {
        var left = operand();
        while (_cursor.Take(signs) is { } sign)
        {
            left = Apply(sign.ToLowerInvariant(), left, operand());
        }

        return left;
    }

    private Expression Nested(Func<Expression> read)
    {
        if (_nesting == DeepestNesting)
        {
            throw TooDeep();
        }

        _nesting++;
        var inner = read();
        _nesting--;
        return inner;
    }

    private Call Apply(string function, params Expression[] arguments) =>
        new Call(function, arguments) is { Depth: <= DeepestTree } call ? call : throw TooDeep();

    private void Close(string sign)
    {
        if (_cursor.Take(sign) is null)
        {
            throw Unexpected($"the closing {sign}");
        }
    }

    private StudyException TooDeep() => Fault("is too long or nests too deeply. Give its parts names of their own.");

    private StudyException Unexpected(string expected)
    {
        if (_cursor.AtEnd)
        {
            return Fault($"ends too soon. Add {expected}.");
        }

        var hint = _cursor.Next switch
        {
            ',' when Hints.CommaBetweenDigits().IsMatch(_cursor.Text) => Hints.DecimalPoint,
            var next when Cursor.StartsName(next) => $"Write {expected} there, and numbers without a unit.",
            _ => $"Write {expected} there.{_cursor.Note}",
        };
        return Fault($"cannot be read from {Hints.Quote(_cursor.Text[_cursor.Position..])} on. {hint}");
    }

    private StudyException Fault(string predicate) => _origin.Fault($"{Hints.Quote(_cursor.Text)} {predicate}");
}
