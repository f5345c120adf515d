using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Results;

/// <summary>An output that is some column times a factor, itself or through other outputs.</summary>
/// <param name="IsPositive">Whether the factor surely is.</param>
/// <param name="HasReaction">Whether the factor reads a reaction, and so makes a load of a buckling or reserve factor.</param>
internal sealed record Multiple(Output Output, bool IsPositive, bool HasReaction)
{
    public static List<Multiple> Among(IEnumerable<Output> outputs, string column, Scope scope)
    {
        var names = new Dictionary<string, Form> { [column] = new(1, true, false), ["pi"] = new(0, true, false) };
        Form OfName(string name)
        {
            if (!names.TryGetValue(name, out var form))
            {
                var isPositive = scope.Vocabulary.Find(name) is { } parameter
                    && scope.Survey(scope.CellIn(parameter.Slot)).All(value => value.Number > 0);
                names[name] = form = new Form(0, isPositive, false);
            }

            return form;
        }

        var multiples = new List<Multiple>();
        foreach (var output in outputs)
        {
            var form = FormOf(output.Formula.Syntax, OfName);
            names[output.Name] = form;
            if (form.Power == 1)
            {
                multiples.Add(new Multiple(output, form.IsPositive, form.HasReaction));
            }
        }

        return multiples;
    }

    private static Form FormOf(Expression syntax, Func<string, Form> ofName)
    {
        if (syntax is not Call call)
        {
            return syntax is NameReference { Name: var name } ? ofName(name) : new Form(0, syntax is NumberLiteral, false);
        }

        var parts = call.Arguments.Select(argument => FormOf(argument, ofName)).ToList();
        var power = (call.Function, parts) switch
        {
            ("abs" or "-", [var only]) => only.Power,
            ("*", [var first, var second]) => first.Power + second.Power,
            ("/", [var first, var second]) => first.Power - second.Power,
            _ => parts.TrueForAll(part => part.Power == 0) ? 0 : null,
        };
        var isPositive = call.Function switch
        {
            "abs" or "sqrt" or "exp" => true,
            "^" => call.Arguments[1] is NumberLiteral { Value: 2 } || parts[0].IsPositive,
            "*" or "/" or "+" or "min" or "max" => parts.TrueForAll(part => part.IsPositive),
            _ => false,
        };
        return new Form(
            power, isPositive, StaticQuantities.ReactionNames.Contains(call.Function) || parts.Exists(part => part.HasReaction));
    }

    /// <summary>A part of a formula as a power of the column times a factor.</summary>
    /// <param name="Power">Null if it depends on the column in another way.</param>
    private readonly record struct Form(int? Power, bool IsPositive, bool HasReaction);
}
