using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Layouts;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>Reads the sections "materials" and "laminate".</summary>
internal sealed class LaminateReader
{
    private readonly OrderedDictionary<string, MaterialEntry> _materials = [];
    private readonly Scope _scope;
    private readonly FormulaProbe _probe;
    private readonly UnitSystem? _units;
    private readonly AnalysisRequest _analyses;

    public LaminateReader(MapNode study, PlateGeometry geometry, AnalysisRequest analyses, UnitSystem? units, Scope scope)
    {
        (_scope, _probe, _units, _analyses) = (scope, geometry.Probe, units, analyses);
        foreach (var entry in study.Required("materials").AsNamed("'name: {E1, E2, nu12, G12}' pairs").Entries)
        {
            _materials.Add(entry.Key, new MaterialReader(scope, units).Read(entry.Value));
        }

        var map = study.Required("laminate")
            .AsMap("material", "ply_thickness", "layup", "plies", "shear_factor", "angles", "steering");
        var angles = new AngleReader(map["angles"], Steering.Read(map["steering"], geometry.Bounds, scope), scope);
        var plies = map.OneOf("layup", "plies").Key == "layup" ? Layup(map, angles) : Plies(map, angles);
        var shear = map["shear_factor"] is { } factor
            ? scope.Positive(factor)
            : Setting.Number(Plates.Laminates.Laminate.DefaultShearFactor);
        Laminate = Setting.Of("laminate", [plies, shear], values => new Laminate(plies.At(values), shear.At(values)));
        IsSteered = scope.Survey(plies).Any(stack => stack.Any(ply => ply.Angle is not ConstantAngle));
    }

    public Setting<Laminate> Laminate { get; }

    /// <summary>Whether every ply has a density, at some points at least.</summary>
    public bool HasMass { get; private set; } = true;

    /// <summary>Whether any ply's angle varies over the plate, at some points at least.</summary>
    public bool IsSteered { get; }

    /// <summary>Whether any ply has a coefficient of thermal expansion.</summary>
    public bool HasExpansion { get; private set; }

    private Setting<Ply[]> Layup(MapNode map, AngleReader reader)
    {
        var (material, thickness) = (Material(map.Required("material")), Thickness(map.Required("ply_thickness")));
        var node = map.Required("layup");
        var angles = Setting.Chosen(LayupText(node), _scope.SweptSlots, text => LayupParser.Parse(text, node.Origin, reader));
        _probe.Try(angles);
        return Setting.Of("layup", [material, thickness, angles], values =>
        {
            var (plyMaterial, plyThickness) = (material.At(values), thickness.At(values));
            return Array.ConvertAll(angles.At(values), angle => new Ply(plyMaterial, plyThickness, angle));
        });
    }

    /// <summary>Without quotes, YAML reads [0/90] as a list, and a parameter would then be the quotient.</summary>
    private Setting<string> LayupText(Node node)
    {
        if (node is ListNode list)
        {
            var text = Rejoined(list);
            return Setting.Text([], _ => text);
        }

        if (_scope.Reference(node, "a layup") is not { } variable)
        {
            return _scope.Text(node, "a layup");
        }

        StudyException IsNumber() => node.Fault($"the parameter {variable.Name} is a number, not a layup. {Hints.QuotedLayup}");
        return variable.MayBeText ? _scope.CellIn(variable.Slot).Select(cell => cell.Text ?? throw IsNumber()) : throw IsNumber();
    }

    /// <summary>A list of plies as the layup that it was written as. A list of layups may be meant as a sweep.</summary>
    private static string Rejoined(ListNode list) =>
        list.MayHoldDecimalCommas
            ? throw list.Fault($"the layup has a space after only some commas. Put one after each. {Hints.DecimalPoint}")
        : list.Items.Count > 0 && list.Items.All(item => item is ScalarNode { IsPlain: true, Text: not ['[', ..] })
            ? $"[{string.Join(", ", list.Items.Select(item => item.AsText("an angle")))}]"
        : throw list.Fault($"YAML reads this as a list. {Hints.QuotedLayup} To sweep layups, list them in a parameter.");

    private Setting<Ply[]> Plies(MapNode laminate, AngleReader reader)
    {
        var list = laminate.Required("plies");
        PlyStack.Limited(list.AsItems().Count, list.Origin);
        var sharedMaterial = laminate["material"] is { } name ? new Lazy<Setting<Material>>(() => Material(name)) : null;
        var sharedThickness = laminate["ply_thickness"] is { } given ? Thickness(given) : null;
        return ValueReaders.List(list, "a list of {material, thickness, angle}", node =>
        {
            var map = node.AsMap("material", "thickness", "angle");
            var material = map["material"] is null && sharedMaterial is not null
                ? sharedMaterial.Value
                : Material(map.Required("material"));
            var thickness = map["thickness"] is null && sharedThickness is not null
                ? sharedThickness
                : Thickness(map.Required("thickness"));
            var angle = reader.Read(map.Required("angle"));
            _probe.Try(Setting.All([angle]));
            return Setting.Of("ply", [material, thickness, angle], values =>
                new Ply(material.At(values), thickness.At(values), angle.At(values)));
        });
    }

    private Setting<double> Thickness(Node node)
    {
        var thickness = _scope.Positive(node);
        _units?.PlyThickness.Check(thickness, node, _scope);
        return thickness;
    }

    private Setting<Material> Material(Node node)
    {
        var name = _scope.Word(node, "material", [.. _materials.Keys]);
        var candidates = _scope.Survey(name).Distinct().Select(key => _materials[key]).ToList();
        HasExpansion |= candidates.Any(entry => entry.HasExpansion);
        HasMass &= candidates.Any(entry => entry.HasDensity);
        if (candidates.Count > 0 && candidates.TrueForAll(entry => Lack(entry) is not null) && Lack(candidates[0]) is { } lack)
        {
            throw lack;
        }

        var drivers = Setting.DriversOf([name, .. _materials.Values.Select(entry => entry.Material)]);
        return Setting.Chosen(name, drivers, key => Lack(_materials[key]) is { } fault ? throw fault : _materials[key].Material);
    }

    private StudyException? Lack(MaterialEntry entry) =>
        _analyses.VibrationModes > 0 && !entry.HasDensity
            ? entry.Origin.Fault("vibration needs the material's mass. Add its 'density'.")
        : _analyses.Failure is not null && !entry.HasStrengths
            ? entry.Origin.Fault("first-ply failure needs the material's strengths. Give all of Xt, Xc, Yt, Yc and S.")
        : null;
}
