using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>Reads the section "laminate".</summary>
internal sealed class LaminateReader
{
    private const string Equilibrium = "equilibrium";

    private readonly Scope _scope;

    public LaminateReader(
        Node section, MaterialCatalog materials, PlateGeometry geometry, AngleTerms angleTerms, UnitSystem? units, Scope scope)
    {
        _scope = scope;
        var map = section.AsMap(
            "material", "ply_thickness", "layup", "plies", "named_plies", "shear_factor", "angles", "steering");
        var steering = SteeringFrame.Read(map["steering"], geometry.Bounds, scope);
        var angles = new AngleReader(map["angles"], steering, angleTerms, scope);
        var hasLayup = map.OneOf("layup", "plies").Key == "layup";
        var reader = new PlyReader(map, materials, angles, geometry.Probe, units, scope);
        var (plies, terms) = hasLayup
            ? new LayupReader(map, reader, geometry.Probe, scope).Read()
            : Listed(map.Required("plies"), reader);
        Terms = terms;
        materials.Review(plies, map.Origin);
        if (angles.NotationWarning is { } warning)
        {
            scope.Warn(warning);
        }

        Laminate = map["shear_factor"] is { } factor
            ? WithShearFactor(plies, factor, mayBeSandwich: materials.Used.Count > 1)
            : Setting.Of("laminate", [plies], values => Plates.Laminates.Laminate.Of(plies.At(values)));
        IsSteered = scope.ValuesOf(plies).Any(stack => stack.Any(ply => ply.Angle is not ConstantAngle));
        HasMass = materials.HasMass
            || (reader.HasNames && scope.ValuesOf(plies).Any(stack => stack.All(ply => ply.Material.Density is not null)));
    }

    public Setting<Laminate> Laminate { get; }

    /// <summary>What the mesh must follow of the angles.</summary>
    public Setting<FollowedTerm[]> Terms { get; }

    /// <summary>Whether every ply has a density, at some points at least.</summary>
    public bool HasMass { get; }

    /// <summary>Whether any ply's angle varies over the plate, at some points at least.</summary>
    public bool IsSteered { get; }

    private static (Setting<Ply[]>, Setting<FollowedTerm[]>) Listed(Node list, PlyReader reader)
    {
        PlyStack.RequireWithinLimit(list.AsItems().Count, list.Origin);
        var terms = new List<Setting<FollowedTerm[]>>();
        var plies = ValueReaders.List(list, "a list of {material, thickness, angle}", item =>
        {
            var ply = reader.Listed(item);
            terms.Add(reader.TermsOf(ply));
            return ply;
        });
        reader.WarnOfUnused(list.AsItems().OfType<ScalarNode>().Select(item => item.Text));
        return (plies, FormulaTerms.Joined(terms));
    }

    private static bool IsEquilibrium(string? word) => Equilibrium.Equals(word, StringComparison.OrdinalIgnoreCase);

    private Setting<Laminate> WithShearFactor(Setting<Ply[]> plies, Node node, bool mayBeSandwich)
    {
        var factor = ShearFactor(node);
        Setting<Laminate> Stack(bool isReported) => Setting.Of("laminate", [plies, factor], values =>
            factor.At(values) is { } given
                ? new Laminate(plies.At(values), given) { IsShearExcessReported = isReported }
                : Plates.Laminates.Laminate.WithEquilibriumShear(plies.At(values)));

        var samples = mayBeSandwich ? _scope.ValuesOf(Stack(isReported: false)) : [];
        var excess = samples.Select(laminate => laminate.DescribeShearExcess()).OfType<string>().FirstOrDefault();
        if (excess is not null)
        {
            _scope.Warn(node.Origin, $"a {excess}. Remove shear_factor, or write '{Equilibrium}'.");
        }

        return Stack(isReported: excess is not null);
    }

    /// <summary>Null stands for the word "equilibrium".</summary>
    private Setting<double?> ShearFactor(Node node)
    {
        var text = node.AsText($"a number or '{Equilibrium}'");
        var variable = _scope.Vocabulary.Find(text.TrimStart('$'));
        StudyException Unreadable(string value) =>
            node.Fault($"found {Hints.Quote(value)}. Write a positive number or '{Equilibrium}' here.");
        if (variable is { MayBeText: true })
        {
            return _scope.CellIn(variable.Slot).Select(cell =>
                IsEquilibrium(cell.Text) || cell.Number > 0 ? cell.Number : throw Unreadable(cell.ToString()));
        }

        if (variable is null && Formulas.Cursor.IsName(text) && text != "pi")
        {
            return IsEquilibrium(text) ? Setting.Of<double?>(Equilibrium, [], _ => null) : throw Unreadable(text);
        }

        return _scope.Positive(node).Select<double?>(number => number);
    }
}
