using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Formulas;

/// <summary>A compiled formula. Immutable, so any number of threads may evaluate it.</summary>
internal sealed class Formula
{
    /// <summary>Only a derivative grows to this size.</summary>
    private const int MostNodes = 200_000;

    private readonly Evaluator _evaluate;

    public Formula(string text, Origin origin, Vocabulary vocabulary)
        : this(FormulaParser.Parse(text, origin, Functions.CaseFreeNames.Concat(vocabulary.Callable)), text, origin, vocabulary)
    {
    }

    /// <summary>Compiles a tree, or a part of one; messages quote <paramref name="text"/>.</summary>
    public Formula(Expression syntax, string text, Origin origin, Vocabulary vocabulary)
    {
        Syntax = syntax;
        Text = text;
        Origin = origin;
        if (syntax.Size > MostNodes)
        {
            throw Fault($"has more than {MostNodes} parts, which is the limit. Simplify it.");
        }

        Canonical = syntax.ToString();
        var compiler = new FormulaCompiler(vocabulary, Fault, Undefined);
        _evaluate = compiler.Compile(syntax);
        Slots = [.. compiler.Slots];
        Fields = [.. compiler.Fields];
        UsesPosition = compiler.UsesPosition;
        UsesEdgeTotals = compiler.UsesEdgeTotals;
    }

    public Expression Syntax { get; }

    public string Text { get; }

    /// <summary>The same for all spellings of the formula.</summary>
    public string Canonical { get; }

    public Origin Origin { get; }

    /// <summary>The cells that it reads, in the order of their first mention.</summary>
    public int[] Slots { get; }

    /// <summary>The vocabulary's fields that it reads.</summary>
    public int[] Fields { get; }

    public bool UsesPosition { get; }

    public bool UsesEdgeTotals { get; }

    /// <summary>A finite number, or null if the formula rests on an empty cell.</summary>
    public double? Evaluate(Bindings bindings, Position at = default)
    {
        var value = _evaluate(bindings, at);
        if (double.IsInfinity(value))
        {
            throw Undefined("it is infinite, from a division by zero, log(0) or an overflow", at);
        }

        return double.IsNaN(value) ? null : value;
    }

    /// <summary>The value even if it is infinite, or NaN if the formula rests on an empty cell.</summary>
    public double Unchecked(Bindings bindings) => _evaluate(bindings, default);

    /// <summary>The value where no cell may be empty.</summary>
    public double Number(Bindings bindings, Position at = default) =>
        Evaluate(bindings, at) ?? throw Undefined("it uses a name that has none", at);

    public StudyException Fault(string predicate) => Origin.Fault($"{Hints.Quote(Text)} {predicate}");

    private StudyException Undefined(string cause, Position at) =>
        Fault($"has no value{(UsesPosition ? $" at x = {at.X:G6}, y = {at.Y:G6}" : "")}: {cause}. " +
            "Change the formula or its inputs, or guard it with if().");
}
