using System.Globalization;

namespace PlateSweep.Studies.Formulas;

/// <summary>
/// A formula's syntax tree. Its text is canonical: free of spacing, spare parentheses and spellings of numbers.
/// </summary>
internal abstract record Expression
{
    public virtual int Depth => 1;

    /// <summary>How many <see cref="Nodes"/> it has. A part that is shared counts each time.</summary>
    public virtual double Size => 1;

    /// <summary>This node and all below it, each before its arguments.</summary>
    public IEnumerable<Expression> Nodes()
    {
        var waiting = new Stack<Expression>([this]);
        while (waiting.TryPop(out var node))
        {
            yield return node;
            foreach (var argument in node is Call call ? call.Arguments.Reverse() : [])
            {
                waiting.Push(argument);
            }
        }
    }
}

internal sealed record NumberLiteral(double Value) : Expression
{
    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}

internal sealed record TextLiteral(string Value) : Expression
{
    public override string ToString() => Value.Contains('\'') ? $"\"{Value}\"" : $"'{Value}'";
}

internal sealed record NameReference(string Name) : Expression
{
    public override string ToString() => Name;
}

/// <summary>A function or an operator, by its name or sign, applied to arguments. Negation is "-" with one argument.</summary>
internal sealed record Call(string Function, params IReadOnlyList<Expression> Arguments) : Expression
{
    public override int Depth { get; } = 1 + Arguments.Select(argument => argument.Depth).DefaultIfEmpty().Max();

    public override double Size { get; } = 1 + Arguments.Sum(argument => argument.Size);

    public override string ToString() => $"{Function}({string.Join(',', Arguments)})";
}
