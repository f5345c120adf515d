using System.Globalization;

namespace PlateSweep.Studies.Formulas;

/// <summary>
/// A formula's syntax tree. Its text is canonical: free of spacing, spare parentheses and spellings of numbers.
/// </summary>
internal abstract record Expression
{
    public virtual int Depth => 1;

    /// <summary>This node and all below it.</summary>
    public virtual IEnumerable<Expression> Nodes() => [this];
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

    public override IEnumerable<Expression> Nodes() => Arguments.SelectMany(argument => argument.Nodes()).Prepend(this);

    public override string ToString() => $"{Function}({string.Join(',', Arguments)})";
}
