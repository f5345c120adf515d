using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Formulas;

/// <summary>Gives a formula's value. NaN stands for an empty cell and nothing else: an undefined operation throws.</summary>
internal delegate double Evaluator(Bindings bindings, Position at);

/// <summary>Turns a syntax tree into nested delegates, and notes what they read.</summary>
internal sealed class FormulaCompiler(
    Vocabulary vocabulary, Func<string, StudyException> fault, Func<string, Position, StudyException> undefined)
{
    public List<int> Slots { get; } = [];

    public SortedSet<int> Fields { get; } = [];

    public bool UsesPosition { get; private set; }

    public bool UsesEdgeTotals { get; private set; }

    public Evaluator Compile(Expression expression) => expression switch
    {
        NumberLiteral { Value: var value } => (_, _) => value,
        NameReference { Name: var name } => Name(name),
        Call call => Operation(call),
        _ => throw fault($"uses the text {expression} as a number. Compare a text with == or !=."),
    };

    private Evaluator Name(string name)
    {
        if (vocabulary.Find(name) is { } variable)
        {
            return Read(variable);
        }

        if (name == "pi")
        {
            return (_, _) => Math.PI;
        }

        var field = IndexOf(vocabulary.Fields, name);
        if (!vocabulary.HasPosition || (field < 0 && name is not ("x" or "y")))
        {
            throw UnknownName(name);
        }

        UsesPosition = true;
        if (field < 0)
        {
            return name == "x" ? (_, at) => at.X : (_, at) => at.Y;
        }

        Fields.Add(field);
        return (bindings, at) => bindings.Fields[field](at);
    }

    private Evaluator Read(Variable variable)
    {
        var slot = Use(variable);
        StudyException IsText(string hint) => fault($"needs a number, but {variable.Name} is a text.{hint}");
        double NoNumber(Cell cell) =>
            cell.Text is { } text ? throw IsText(variable.HintsByText.GetValueOrDefault(text, variable.TextHint)) : double.NaN;
        return variable.MayBeNumber
            ? (bindings, _) => bindings.Cells[slot].Number ?? NoNumber(bindings.Cells[slot])
            : throw IsText(variable.TextHint);
    }

    private Evaluator Operation(Call call) => (call.Function, call.Arguments) switch
    {
        ("==" or "!=", [var a, var b]) when IsText(a) || IsText(b) => TextsEqual(Text(a), Text(b), call.Function == "=="),
        ("and" or "or", [var a, var b]) => Logic(Compile(a), Compile(b), decisive: call.Function == "or"),
        ("if", [var test, var then, var otherwise]) => Choice(Compile(test), Compile(then), Compile(otherwise)),
        (var name, [var a]) when Functions.Unary.ContainsKey(name) => Unary(name, Compile(a)),
        (var name, [var a, var b]) when Functions.Binary.ContainsKey(name) => Binary(name, Compile(a), Compile(b)),
        ("min" or "max", { Count: > 2 } all) => Extreme(Functions.Binary[call.Function], [.. all.Select(Compile)]),
        (var name, [var x, var y]) when CallableFields.Contains(name) => FieldAt(name, Compile(x), Compile(y)),
        (var name, { Count: 3 or 4 } all) when vocabulary.PlyFields.Contains(name) => PlyFieldAt(name, [.. all.Select(Compile)]),
        (var name, [var edge]) when vocabulary.EdgeTotals.Contains(name) && IsText(edge) => EdgeTotal(name, Text(edge)),
        _ => throw BadCall(call.Function),
    };

    private IReadOnlyList<string> CallableFields => vocabulary.HasPosition ? [] : vocabulary.Fields;

    private Evaluator Unary(string name, Evaluator operand)
    {
        var function = Functions.Unary[name];
        return (bindings, at) =>
        {
            var a = operand(bindings, at);
            var value = double.IsNaN(a) ? a : function(a);
            return double.IsNaN(value) && !double.IsNaN(a) ? throw undefined($"{name}({a:G6}) is undefined", at) : value;
        };
    }

    private Evaluator Binary(string name, Evaluator left, Evaluator right)
    {
        var function = Functions.Binary[name];
        return (bindings, at) =>
        {
            var a = left(bindings, at);
            var b = right(bindings, at);
            if (double.IsNaN(a) || double.IsNaN(b))
            {
                return double.NaN;
            }

            var value = function(a, b);
            return double.IsNaN(value) ? throw undefined($"({a:G6}) {name} ({b:G6}) is undefined", at) : value;
        };
    }

    private static Evaluator Extreme(Func<double, double, double> pick, Evaluator[] operands) => (bindings, at) =>
    {
        var value = operands[0](bindings, at);
        foreach (var operand in operands.AsSpan(1))
        {
            value = pick(value, operand(bindings, at));
        }

        return value;
    };

    /// <summary>Either side settles the matter if it has the decisive value, even when the other is empty.</summary>
    private static Evaluator Logic(Evaluator left, Evaluator right, bool decisive) => (bindings, at) =>
    {
        bool Settles(double side) => !double.IsNaN(side) && (side != 0) == decisive;
        var a = left(bindings, at);
        if (Settles(a))
        {
            return Functions.Truth(decisive);
        }

        var b = right(bindings, at);
        if (Settles(b))
        {
            return Functions.Truth(decisive);
        }

        return double.IsNaN(a) || double.IsNaN(b) ? double.NaN : Functions.Truth(!decisive);
    };

    private static Evaluator Choice(Evaluator test, Evaluator then, Evaluator otherwise) => (bindings, at) =>
        test(bindings, at) switch
        {
            double.NaN => double.NaN,
            0 => otherwise(bindings, at),
            _ => then(bindings, at),
        };

    private Evaluator FieldAt(string name, Evaluator x, Evaluator y)
    {
        var field = IndexOf(vocabulary.Fields, name);
        Fields.Add(field);
        return (bindings, at) =>
        {
            var position = new Position(x(bindings, at), y(bindings, at));
            return double.IsNaN(position.X) || double.IsNaN(position.Y) ? double.NaN : bindings.Fields[field](position);
        };
    }

    private Evaluator PlyFieldAt(string name, Evaluator[] arguments)
    {
        var field = IndexOf(vocabulary.PlyFields, name);
        return (bindings, at) =>
        {
            var values = Array.ConvertAll(arguments, argument => argument(bindings, at));
            if (values.Any(double.IsNaN))
            {
                return double.NaN;
            }

            var height = values.Length > 3 ? values[3] : 0.5;
            return bindings.PlyFields[field](new PlyPlace(new Position(values[0], values[1]), values[2], height));
        };
    }

    private Evaluator EdgeTotal(string name, Func<Bindings, string?> edge)
    {
        var total = IndexOf(vocabulary.EdgeTotals, name);
        UsesEdgeTotals = true;
        return (bindings, _) => edge(bindings) is { } edgeName ? bindings.EdgeTotals[total](edgeName) : double.NaN;
    }

    private static Evaluator TextsEqual(Func<Bindings, string?> left, Func<Bindings, string?> right, bool wanted) =>
        (bindings, _) => left(bindings) is { } a && right(bindings) is { } b ? Functions.Truth((a == b) == wanted) : double.NaN;

    private bool IsText(Expression expression) => expression switch
    {
        TextLiteral => true,
        NameReference { Name: var name } => vocabulary.Find(name) is { MayBeText: true },
        _ => false,
    };

    private Func<Bindings, string?> Text(Expression expression)
    {
        if (expression is NameReference { Name: var name } && vocabulary.Find(name) is { MayBeText: true } variable)
        {
            var slot = Use(variable);
            return bindings => bindings.Cells[slot].IsEmpty ? null : bindings.Cells[slot].ToString();
        }

        // A number is spelt out, so that it can be compared with a parameter that is a number at some points only.
        var text = expression switch
        {
            TextLiteral literal => literal.Value,
            NumberLiteral => expression.ToString(),
            _ => throw fault("compares a text with something that is none. Put a text in quotes, as in status == 'ok'."),
        };
        return _ => text;
    }

    private int Use(Variable variable)
    {
        if (!Slots.Contains(variable.Slot))
        {
            Slots.Add(variable.Slot);
        }

        return variable.Slot;
    }

    private StudyException UnknownName(string name)
    {
        string[] position = vocabulary.HasPosition ? ["x", "y", .. vocabulary.Fields] : [];
        var hint = vocabulary.Explain(name)
            ?? (name is "x" or "y" ? "Only angles, fields, loads, move, where and exact may use x and y." : Usage(name))
            ?? Hints.Choices(name, [.. vocabulary.Variables.Select(variable => variable.Name), .. position, "pi"], "names here");
        return fault($"uses the name '{name}', which is unknown here. {hint}");
    }

    private StudyException BadCall(string name)
    {
        if (Usage(name) is { } usage)
        {
            return fault($"gives {name} the wrong arguments. {usage}");
        }

        var hint = vocabulary.Explain(name) ?? Hints.Choices(name, [.. Functions.Names, .. vocabulary.Callable], "functions");
        return fault($"calls the function '{name}', which is unknown here. {hint}");
    }

    private string? Usage(string name) => name switch
    {
        "if" => "Write if(condition, value, other value).",
        "min" or "max" => $"Write {name}(a, b, ...).",
        "atan2" => "Write atan2(y, x).",
        "round" => "Write round(a), or round(a, decimals).",
        _ when Functions.Unary.ContainsKey(name) => $"Write {name}(a). {Hints.DecimalPoint}",
        _ when CallableFields.Contains(name) => $"Write {name}(x, y), with the point's two coordinates.",
        _ when vocabulary.PlyFields.Contains(name) => $"Write {name}(x, y, ply), with plies counted from 1 at the bottom.",
        _ when vocabulary.EdgeTotals.Contains(name) => $"Write {name}('edge'), with the edge's name in quotes.",
        _ => null,
    };

    private static int IndexOf(IReadOnlyList<string> names, string name) => names.ToList().IndexOf(name);
}
