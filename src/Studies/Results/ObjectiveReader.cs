using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Results;

/// <summary>Reads the section "objective", or chooses one.</summary>
internal static class ObjectiveReader
{
    public static Objective Read(Node? section, RowLayout layout, Scope scope)
    {
        if (section is null)
        {
            return Default(layout);
        }

        var (key, _, node) = section.AsMap("maximize", "minimize").OneOf("maximize", "minimize");
        var numeric = layout.Columns.Where(column => column.Kind != ColumnKind.Text).Select(column => column.Name);
        return new Objective(scope.Word(node, "numeric column", [.. numeric]).Unswept(node), key == "maximize");
    }

    /// <summary>
    /// Under a prescribed move the largest factor is not the strongest plate, so an output that turns the factor into a load
    /// goes first.
    /// </summary>
    private static Objective Default(RowLayout layout)
    {
        var first = Array.Find([ColumnNames.Buckling(1), ColumnNames.Frequency(1), ColumnNames.ReserveFactor], layout.Has);
        return first is null
            ? new Objective(ColumnNames.MaxDeflection, Maximize: false)
            : new Objective(layout.Outputs.FirstOrDefault(output =>
                Scales(output.Formula.Syntax, first))?.Name ?? first, Maximize: true);
    }

    /// <summary>Whether the formula is the column times factors that are surely positive.</summary>
    private static bool Scales(Expression syntax, string column) => syntax switch
    {
        NameReference { Name: var name } => name == column,
        Call { Function: "abs", Arguments: [var a] } => Scales(a, column),
        Call { Function: "*", Arguments: [var a, var b] } =>
            (Scales(a, column) && IsFactor(b, column)) || (IsFactor(a, column) && Scales(b, column)),
        Call { Function: "/", Arguments: [var a, var b] } => Scales(a, column) && IsFactor(b, column),
        _ => false,
    };

    private static bool IsFactor(Expression syntax, string column) => syntax switch
    {
        _ when syntax.Nodes().Contains(new NameReference(column)) => false,
        NumberLiteral or NameReference { Name: "pi" } or Call { Function: "abs" or "sqrt" or "exp" } => true,
        Call { Function: "^", Arguments: [var a, var power] } => power is NumberLiteral { Value: 2 } || IsFactor(a, column),
        Call { Function: "*" or "/" or "+" } call => call.Arguments.All(argument => IsFactor(argument, column)),
        _ => false,
    };
}
