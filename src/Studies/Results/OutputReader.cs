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
        var ofColumns = Vocabulary.Of(columns).Variables;

        // A parameter keeps its own variable, which has the hints for its texts.
        var variables = ofColumns.Select(variable => scope.Vocabulary.Find(variable.Name) ?? variable).ToList();
        var outputs = new List<Output>();
        foreach (var entry in entries)
        {
            Vocabulary.RequireNewColumnName(entry, variables.Select(variable => variable.Name));
            var vocabulary = new Vocabulary([.. variables])
            {
                Fields = hasStaticFields ? StaticQuantities.FieldNames : [],
                PlyFields = hasStaticFields ? StaticQuantities.PlyFieldNames : [],
                EdgeTotals = hasStaticFields ? StaticQuantities.ReactionNames : [],
                Explain = name => Explain(name, entries),
            };
            var formula = new Formula(entry.Value.AsText("a formula"), entry.Value.Origin, vocabulary);
            CheckFixedParts(formula.Syntax, formula);
            outputs.Add(new Output(entry.Key, formula, Inputs(entry.Key, formula)));
            variables.Add(new Variable(entry.Key, variables.Count));
        }

        return outputs;
    }

    /// <summary>Why a name is unknown in an output, if there is more to say than that.</summary>
    private string? Explain(string name, IEnumerable<Entry> outputs)
    {
        if (outputs.Any(output => output.Key == name))
        {
            return "An output sees only those above it. Move it up.";
        }

        if (!hasStaticFields && StaticQuantities.AllNames.Contains(name))
        {
            return "It needs a static solution. Add 'static: {}' to the analyses.";
        }

        return BuiltInColumns.Find(name)?.Needs?.Advice ?? scope.Fields.Explain(name);
    }

    /// <summary>What a point's hash knows of an output: its formula, and the parameters or point number that it reads.</summary>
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

        var alwaysEvaluated = call.Function is "if" or "and" or "or" ? call.Arguments.Take(1) : call.Arguments;
        foreach (var argument in alwaysEvaluated.OfType<Call>())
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
