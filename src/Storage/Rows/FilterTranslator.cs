using System.Globalization;
using PlateSweep.Storage.Databases;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Storage.Rows;

/// <summary>
/// Turns a filter's syntax tree into SQL that both databases read alike. Columns become fields and literals become parameters.
/// NULL behaves as an empty cell does. Arithmetic differs at a zero divisor, a negative root, an overflow and an underflow, so
/// the rows that could come to one are described too.
/// </summary>
internal sealed class FilterTranslator
{
    private const int DeepestTree = 40;
    private const int LongestSql = 20_000;

    /// <summary>Arithmetic is trusted with cells within this many decades of 1.</summary>
    private const int CellSpan = 30;

    /// <summary>The decades of the number that stands for an unbounded cell.</summary>
    private const int UnboundedSpan = 101;

    /// <summary>The decades that a double safely holds.</summary>
    private const int WidestSpan = 300;

    /// <summary>The decades that a difference can lose.</summary>
    private const int Digits = 17;

    private readonly IReadOnlyList<Column> _columns;
    private readonly List<object?> _values = [];

    /// <summary>
    /// The conditions under which SQL may compute otherwise. Those of operands come first, so that each is safe to compute where
    /// the earlier ones do not hold.
    /// </summary>
    private readonly List<string> _unsafeCases = [];

    private bool _isBeyondSql;

    private FilterTranslator(IReadOnlyList<Column> columns) => _columns = columns;

    /// <returns>Null if it needs a function that the databases may round differently, or is too large.</returns>
    public static SqlCondition? Translate(RowFilter filter)
    {
        if (filter.Syntax.Depth > DeepestTree)
        {
            return null;
        }

        var translator = new FilterTranslator(filter.Columns);
        var sql = translator.Truth(filter.Syntax);
        var cases = string.Concat(translator._unsafeCases.Distinct().Select(unsafeCase => $"WHEN {unsafeCase} THEN TRUE "));
        return translator._isBeyondSql
            ? null
            : new SqlCondition(sql, [.. translator._values], cases == "" ? null : $"CASE {cases}END");
    }

    private string TextComparison(string relation, Expression a, Expression b)
    {
        var equality = a is NameReference ? TextsEqual(a, b) : TextsEqual(b, a);
        return relation == "!=" ? $"(NOT {equality})" : $"({equality})";
    }

    private string Truth(Expression syntax) => syntax switch
    {
        Call { Function: "==" or "!=", Arguments: [var a, var b] } call when IsText(a) || IsText(b) =>
            TextComparison(call.Function, a, b),
        Call { Function: "<" or "<=" or ">" or ">=" or "==" or "!=", Arguments: [var a, var b] } call =>
            $"({Comparand(a)} {(call.Function == "==" ? "=" : call.Function)} {Comparand(b)})",
        Call { Function: "and" or "or", Arguments: [var a, var b] } call => $"({Truth(a)} {call.Function} {Truth(b)})",
        Call { Function: "not", Arguments: [var a] } => $"(NOT {Truth(a)})",
        _ => $"({Number(syntax).Sql} <> 0)",
    };

    /// <summary>A cell that is only compared may have any size.</summary>
    private string Comparand(Expression syntax) =>
        ColumnOf(syntax) is { } at ? RowTable.NumberSql(_columns[at], at) : Number(syntax).Sql;

    private Term Number(Expression syntax)
    {
        var term = syntax switch
        {
            _ when _isBeyondSql => GiveUp(),
            _ when ColumnOf(syntax) is { } column => Read(column),
            NumberLiteral { Value: var value } => Constant(value),
            NameReference { Name: "pi" } => Constant(Math.PI),
            Call { Function: "<" or "<=" or ">" or ">=" or "==" or "!=" or "and" or "or" or "not" } =>
                new Term($"CAST(CAST({Truth(syntax)} AS INTEGER) AS DOUBLE PRECISION)", 0),
            Call { Function: "if", Arguments: [var test, var then, var otherwise] } =>
                Choice(Truth(test), Number(then), Number(otherwise)),
            Call { Function: "^", Arguments: [var a, NumberLiteral { Value: 2 }] } => Number(new Call("*", a, a)),
            Call { Function: "min" or "max", Arguments: { Count: > 2 and < DeepestTree } all } call =>
                Number(all.Aggregate((a, b) => new Call(call.Function, a, b))),
            Call { Arguments: [var a] } call => Unary(call.Function, Number(a)),
            Call { Arguments: [var a, var b] } call => Binary(call.Function, Number(a), Number(b)),
            _ => GiveUp(),
        };
        return term.Span > WidestSpan || term.Sql.Length > LongestSql ? GiveUp() : term;
    }

    private Term Unary(string function, Term a) => function switch
    {
        "-" => a with { Sql = $"(0 - {a.Sql})" },
        "abs" => a with { Sql = $"abs({a.Sql})" },
        "sqrt" => Unless($"{a.Sql} < 0", a with { Sql = $"sqrt(abs({a.Sql}))" }),
        _ => GiveUp(),
    };

    private Term Binary(string function, Term a, Term b) => function switch
    {
        "+" or "-" => new Term($"({a.Sql} {function} {b.Sql})", Math.Max(a.Span, b.Span) + Digits),
        "*" => new Term($"({a.Sql} * {b.Sql})", a.Span + b.Span),
        "/" => Unless($"{b.Sql} = 0", new Term($"({a.Sql} / NULLIF({b.Sql}, 0))", a.Span + b.Span)),
        "min" => Choice($"({a.Sql} < {b.Sql})", a, b),
        "max" => Choice($"({a.Sql} > {b.Sql})", a, b),
        _ => GiveUp(),
    };

    private static Term Choice(string test, Term then, Term otherwise) =>
        new($"(CASE {test} WHEN TRUE THEN {then.Sql} WHEN FALSE THEN {otherwise.Sql} END)", Math.Max(then.Span, otherwise.Span));

    private Term Read(int at)
    {
        var column = _columns[at];
        var field = RowTable.NumberField(at);
        return Unless(
            $"abs({field}) NOT BETWEEN 1e-{CellSpan} AND 1e{CellSpan} AND {field} <> 0",
            new Term(RowTable.NumberSql(column, at), column.IsUnboundedWhenEmpty() ? UnboundedSpan : CellSpan));
    }

    private Term Constant(double value) => new(Parameter(value), value == 0 ? 0 : Math.Abs(Math.Log10(Math.Abs(value))));

    /// <summary>A number in a text column equals the text of its shortest digits.</summary>
    private string TextsEqual(Expression name, Expression literal)
    {
        var text = literal switch
        {
            TextLiteral quoted => quoted.Value,
            NumberLiteral => literal.ToString(),
            _ => null,
        };
        if (ColumnOf(name) is not { } at || text is null || !text.Equals(Commands.Storable(text)))
        {
            return GiveUp().Sql;
        }

        var field = RowTable.NumberField(at);
        var isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out var number) && Cell.Of(number).ToString() == text;
        if (isNumber && number == 0)
        {
            // The digits tell 0 from -0.
            _unsafeCases.Add($"{field} = 0");
        }

        var asNumber = isNumber && !double.IsNaN(number) ? $"{field} = {Parameter(number)}" : $"{field} <> {field}";
        return $"COALESCE({RowTable.TextField(at)} = {Parameter(text)}, {asNumber})";
    }

    private bool IsText(Expression syntax) =>
        syntax is TextLiteral || (ColumnOf(syntax) is { } at && _columns[at].Kind == ColumnKind.Text);

    private int? ColumnOf(Expression syntax)
    {
        if (syntax is not NameReference reference)
        {
            return null;
        }

        var position = _columns.Select(column => column.Name).ToList().IndexOf(reference.Name);
        return position >= 0 ? position : null;
    }

    private string Parameter(object value)
    {
        _values.Add(value);
        return $"@p{_values.Count - 1}";
    }

    private Term Unless(string unsafeCase, Term term)
    {
        _unsafeCases.Add(unsafeCase);
        return term;
    }

    private Term GiveUp()
    {
        _isBeyondSql = true;
        return new Term("NULL", 0);
    }

    /// <param name="Span">Unless it is zero, its size is within this many decades of 1.</param>
    private sealed record Term(string Sql, double Span);
}
