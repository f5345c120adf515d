using PlateSweep.Geometry;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Results;

/// <summary>Reads the section "outputs".</summary>
internal sealed class OutputReader(PlateGeometry geometry, bool hasStaticFields, Scope scope)
{
    /// <summary>The outputs, whose columns follow the given ones.</summary>
    public List<Output> Read(Node? section, IReadOnlyList<Column> columns)
    {
        var entries = section?.AsNamed("'name: formula' pairs").Entries ?? [];
        var variables = Vocabulary.Of(columns).Variables.Select(variable => scope.Vocabulary.Find(variable.Name) ?? variable)
            .ToList();
        var outputs = new List<Output>();
        foreach (var entry in entries)
        {
            Vocabulary.RequireNewColumnName(entry, variables.Select(variable => variable.Name));
            var formula = new Formula(entry.Value.AsText("a formula"), entry.Value.Origin, new Vocabulary([.. variables])
            {
                Fields = hasStaticFields ? StaticQuantities.FieldNames : [],
                PlyFields = hasStaticFields ? StaticQuantities.PlyFieldNames : [],
                EdgeTotals = hasStaticFields ? StaticQuantities.ReactionNames : [],
                Explain = name =>
                    entries.Any(other => other.Key == name) ? "An output sees only those above it. Move it up." : Explain(name),
            });
            CheckFixedParts(formula.Syntax, formula);
            outputs.Add(new Output(entry.Key, formula, Inputs(entry.Key, formula)));
            variables.Add(new Variable(entry.Key, variables.Count));
        }

        return outputs;
    }

    private string? Explain(string name) =>
        !hasStaticFields && StaticQuantities.AllNames.Contains(name)
            ? "It needs a static solution. Add 'static: {}' to the analyses."
            : BuiltInColumns.Find(name)?.Needs?.Advice ?? scope.Fields.Explain(name);

    private Setting<string> Inputs(string name, Formula formula)
    {
        var parameters = formula.Slots.Where(slot => slot > 0 && slot <= scope.Space.Parameters.Count).Select(scope.CellIn);
        var index = formula.Slots.Contains(0) ? Setting.Number([0], values => values.Cells[0].Number ?? 0) : Setting.Number(0);
        return Setting.Of($"{name}={formula.Canonical}", [index, .. parameters], _ => name);
    }

    /// <summary>Refuses now what would fail at every point. A branch that may never be taken is left alone.</summary>
    private void CheckFixedParts(Expression syntax, Formula formula)
    {
        if (syntax is not Call call || OfParameters(syntax, formula, scope) is not null)
        {
            return;
        }

        if (StaticQuantities.ReactionNames.Contains(call.Function) && call.Arguments is [TextLiteral edge])
        {
            geometry.RequireEdge(edge.Value, formula.Origin);
        }

        if (StaticQuantities.FieldNames.Concat(StaticQuantities.PlyFieldNames).Contains(call.Function)
            && OfParameters(call.Arguments[0], formula, scope) is { } x
            && OfParameters(call.Arguments[1], formula, scope) is { } y)
        {
            geometry.RequireOnPlate(Setting.Of("", [x, y], values => new Point(x.At(values), y.At(values))), formula.Origin);
        }

        foreach (var argument in call.Arguments.Take(call.Function is "if" or "and" or "or" ? 1 : int.MaxValue).OfType<Call>())
        {
            CheckFixedParts(argument, formula);
        }
    }

    /// <summary>A part of a formula as a setting, if it reads nothing but parameters.</summary>
    public static Setting<double>? OfParameters(Expression syntax, Formula formula, Scope scope)
    {
        var readsOnlyParameters = syntax.Nodes().All(node => node switch
        {
            NameReference { Name: var name } => name == "pi" || scope.Vocabulary.Find(name) is not null,
            Call { Function: var name } => !StaticQuantities.AllNames.Contains(name),
            _ => true,
        });
        return readsOnlyParameters ? scope.Number(new Formula(syntax, formula.Text, formula.Origin, scope.Vocabulary)) : null;
    }
}
