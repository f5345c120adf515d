using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Results;

/// <summary>An output that is some column times a factor, itself or through other outputs.</summary>
/// <param name="IsPositive">Whether the factor is sure to be positive.</param>
/// <param name="IsLoad">Whether the factor reads a reaction or a membrane force, and so makes a load of the column.</param>
internal sealed record ProportionalOutput(Output Output, bool IsPositive, bool IsLoad)
{
    private static readonly string[] Forces = [.. StaticQuantities.ReactionNames, "Nxx", "Nyy", "Nxy"];

    /// <summary>The outputs that are proportional to a column.</summary>
    /// <param name="ignored">The slots of the parameters whose sign is not to be relied on.</param>
    public static List<ProportionalOutput> Among(IEnumerable<Output> outputs, string column, int[] ignored, Scope scope)
    {
        var names = new Dictionary<string, Form> { [column] = new(Power: 1, IsPositive: true, IsLoad: false) };
        var proportional = new List<ProportionalOutput>();
        foreach (var output in outputs)
        {
            var form = FormOf(output.Formula.Syntax, names, part => IsPositiveParameter(part, output.Formula, ignored, scope));
            names[output.Name] = form;
            if (form.Power == 1)
            {
                proportional.Add(new ProportionalOutput(output, form.IsPositive, form.IsLoad));
            }
        }

        return proportional;
    }

    /// <summary>Whether a part of a formula reads only parameters and is positive at all points, as 1 - nu^2 is.</summary>
    private static bool IsPositiveParameter(Expression part, Formula formula, int[] ignored, Scope scope)
    {
        try
        {
            return OutputReader.OfParameters(part, formula, scope) is { } number
                && !number.Drivers.Intersect(ignored).Any()
                && scope.ValuesOf(number).All(value => value > 0);
        }
        catch (StudyException)
        {
            // It is a text, or stands in a branch that is never taken.
            return false;
        }
    }

    private static Form FormOf(Expression syntax, Dictionary<string, Form> names, Func<Expression, bool> isPositiveParameter)
    {
        if (syntax is NameReference { Name: var name } && names.TryGetValue(name, out var known))
        {
            return known;
        }

        var isConstant = isPositiveParameter(syntax);
        if (isConstant || syntax is not Call call)
        {
            return new Form(Power: 0, IsPositive: isConstant, IsLoad: false);
        }

        var parts = call.Arguments.Select(argument => FormOf(argument, names, isPositiveParameter)).ToList();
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
        return new Form(power, isPositive, Forces.Contains(call.Function) || parts.Exists(part => part.IsLoad));
    }

    /// <summary>A part of a formula as a power of the column times a factor.</summary>
    /// <param name="Power">Null if it depends on the column in another way.</param>
    private readonly record struct Form(int? Power, bool IsPositive, bool IsLoad);
}
