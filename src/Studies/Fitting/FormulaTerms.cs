using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>Compiles formulas of x and y into terms. Only the parameters that remain in those drive the mesh.</summary>
/// <param name="fields">Further names that depend on the position.</param>
internal sealed class FormulaTerms(Scope scope, IReadOnlyDictionary<string, Setting<Term>>? fields = null)
{
    private readonly Dictionary<string, Setting<Term>> _varying = new(fields ?? new Dictionary<string, Setting<Term>>())
    {
        ["x"] = Setting.Of("x", [], _ => Term.X),
        ["y"] = Setting.Of("y", [], _ => Term.Y),
    };

    /// <summary>The terms of several formulas.</summary>
    public static Setting<FollowedTerm[]> Joined(IEnumerable<Setting<FollowedTerm[]>> lists) =>
        Setting.Joined(lists.Distinct().Where(list => list is not { IsFixed: true, Value: [] }));

    /// <summary>What the mesh must follow of a load or a move. At a point, that is nothing.</summary>
    /// <param name="place">Null for the whole plate.</param>
    public Setting<FollowedTerm[]> Followed(Node node, Setting<Place>? place)
    {
        var formula = scope.Fields.Compile(node);
        var terms = Followed(formula, formula.Syntax, summand => true);
        if (place is null || terms is { IsFixed: true, Value: [] })
        {
            return terms;
        }

        return Setting.Of<FollowedTerm[]>("on", [terms, place], values => place.At(values) is OnEdges edges
            ? [.. terms.At(values).Select(term => term with { Edges = new DescribedEdges(place.Description(values), edges) })]
            : []);
    }

    /// <summary>Some of the summands of a tree, for which messages quote a formula.</summary>
    public Setting<FollowedTerm[]> Followed(Formula formula, Expression syntax, Func<Expression, bool> isWanted) =>
        Setting.All(new Summands(_varying.Keys).Of(syntax).Where(isWanted).Select(summand =>
            Whole(formula, summand).Select(term => new FollowedTerm(term, formula.Text, formula.Origin))));

    /// <summary>A tree as one term.</summary>
    public Setting<Term> Whole(Formula formula, Expression syntax)
    {
        var names = syntax.Nodes().OfType<NameReference>().Select(reference => reference.Name).Distinct().ToList();
        var slots = names.Select(scope.Vocabulary.Find).OfType<Variable>().Select(variable => variable.Slot);
        var varying = _varying.Where(entry => names.Contains(entry.Key)).ToList();
        var reader = new TermReader(
            varying.ToDictionary(entry => entry.Key, Func<Bindings, Term> (entry) => entry.Value.At),
            part => new Formula(part, formula.Text, formula.Origin, scope.Vocabulary));
        return scope.Of(syntax.ToString(), slots, varying.Select(entry => entry.Value), reader.Read(syntax));
    }
}
