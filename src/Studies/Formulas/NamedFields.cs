using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Formulas;

/// <summary>The section "fields": names for formulas of x and y. Each is written out wherever it is used.</summary>
internal sealed class NamedFields
{
    /// <summary>The most nodes that fields may add to a formula. A field that uses another twice doubles its size.</summary>
    public const int MostNodes = 10_000;

    private readonly OrderedDictionary<string, Expression> _trees = [];
    private readonly IReadOnlyList<Entry> _entries;
    private readonly Vocabulary _parameters;

    public NamedFields(Node? section, Vocabulary parameters)
    {
        _entries = section?.AsNamed("'name: formula' pairs").Entries ?? [];
        _parameters = parameters;
        foreach (var entry in _entries)
        {
            Vocabulary.RequireNewName(entry, parameters.Variables.Select(variable => variable.Name));
            _trees.Add(entry.Key, Compile(entry.Value).Syntax);
        }
    }

    /// <summary>A formula of the parameters, x, y and the fields.</summary>
    public Formula Compile(Node node)
    {
        var text = node.AsText("a number or a formula");
        var written = FormulaParser.Parse(text, node.Origin, Functions.CaseFreeNames);
        var syntax = Expand(written, _trees);
        if (syntax.Depth > FormulaParser.DeepestTree || syntax.Size > MostNodes + written.Size)
        {
            throw node.Fault($"{Hints.Quote(text)} is too long with its fields written out. Nest fewer of them.");
        }

        var vocabulary = _parameters with { HasPosition = true, Fields = [.. _trees.Keys], Explain = Explain };
        return new Formula(syntax, text, node.Origin, vocabulary);
    }

    /// <summary>Why a field's name is unknown in a formula; null for any other name.</summary>
    public string? Explain(string name)
    {
        if (_trees.ContainsKey(name))
        {
            return "A field goes by its name alone, and only in loads, move, where and exact.";
        }

        return _entries.Any(entry => entry.Key == name) ? "A field sees only those above it. Move it up." : null;
    }

    /// <summary>A tree with other trees in place of their names.</summary>
    public static Expression Expand(Expression syntax, IReadOnlyDictionary<string, Expression> trees) => syntax switch
    {
        NameReference { Name: var name } => trees.GetValueOrDefault(name, syntax),
        Call call => new Call(call.Function, [.. call.Arguments.Select(argument => Expand(argument, trees))]),
        _ => syntax,
    };
}
