using System.Collections.Concurrent;
using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Laminates;

/// <summary>Reads a laminate's "layup", which a parameter may choose.</summary>
internal sealed class LayupReader(MapNode laminate, PlyReader plies, FormulaProbe probe, Scope scope)
{
    /// <summary>A fabric's warp and weft differ by less than this factor in stiffness.</summary>
    private const double LargestFabricImbalance = 1.25;

    private readonly Node _node = laminate.Required("layup");
    private readonly ConcurrentDictionary<string, ParsedLayup> _parsed = new();

    public (Setting<Ply[]> Plies, Setting<FollowedTerm[]> Terms) Read()
    {
        if (!plies.HasNames)
        {
            laminate.Required("material");
            laminate.Required("ply_thickness");
        }

        var material = plies.SharedMaterial;
        var thickness = plies.SharedThickness;
        var text = Text();
        var stack = Setting.Chosen(text, scope.SweptSlots, layup => Parse(layup).Plies);
        probe.Try(stack.Select(all => Array.ConvertAll(all, ply => ply.Angle)));

        var layups = scope.ValuesOf(text.Select(Parse)).Distinct().ToList();
        plies.WarnOfUnused(layups.SelectMany(layup => layup.Names));
        if (material is not null && layups.Exists(layup => layup.Pairs.Count > 0) && scope.ValuesOf(material).Any(IsFabric))
        {
            WarnOfWovenPlies(layups.SelectMany(layup => layup.Pairs));
        }

        Setting absent = Setting.Number(0);
        Setting[] parts = [material ?? absent, thickness ?? absent, stack];
        var all = Setting.Of("layup", parts, values =>
        {
            var sharedMaterial = material?.At(values);
            var sharedThickness = thickness?.At(values);
            return Array.ConvertAll(stack.At(values), ply => new Ply(
                ply.Named?.Material ?? sharedMaterial ?? throw Missing("material"),
                ply.Named?.Thickness ?? sharedThickness ?? throw Missing("ply_thickness"),
                ply.Angle));
        });

        // Most sweeps over layups have nothing to follow, and then the layup is no driver of the mesh.
        var terms = layups.TrueForAll(layup => layup.Terms is { IsFixed: true, Value: [] })
            ? FormulaTerms.Joined([])
            : Setting.Chosen(text, scope.SweptSlots, layup => Parse(layup).Terms);
        return (all, terms);
    }

    /// <summary>A fabric is as stiff across as along, and far softer in shear than an isotropic material would be.</summary>
    private static bool IsFabric(Material material) =>
        Math.Max(material.E1, material.E2) < LargestFabricImbalance * Math.Min(material.E1, material.E2)
        && material.G12 < 0.8 * material.E1 / (2 * (1 + material.Nu12));

    private static bool IsCrossed(LayupPly[] pair) =>
        pair is [{ Named: null, Angle: ConstantAngle first }, { Named: null, Angle: ConstantAngle second }]
        && Math.Abs(Math.Abs(first.At(default) - second.At(default)) % 180 - 90) < 1e-6;

    /// <summary>A list of plies as the layup that it was written as. A list of layups may be meant as a sweep.</summary>
    private static string Rejoined(ListNode list)
    {
        if (list.MayHoldDecimalCommas)
        {
            throw list.Fault($"the layup has a space after only some commas. Put one after each. {Hints.DecimalPoint}");
        }

        return list.Items.Count > 0 && list.Items.All(item => item is ScalarNode { IsPlain: true, Text: not ['[', ..] })
            ? $"[{string.Join(", ", list.Items.Select(item => item.AsText("an angle")))}]"
            : throw list.Fault($"YAML reads this as a list. {Hints.QuotedLayup} To sweep layups, list them in a parameter.");
    }

    private ParsedLayup Parse(string text) => _parsed.GetOrAdd(text, layup => LayupParser.Parse(layup, _node.Origin, plies));

    private StudyException Missing(string key) =>
        laminate.Fault($"'{key}' is missing, and the layup has plies that are not named. Add it.");

    /// <summary>Without quotes, YAML reads [0/90] as a list, and a parameter would then be the quotient.</summary>
    private Setting<string> Text()
    {
        if (_node is ListNode list)
        {
            return Setting.Text(Rejoined(list));
        }

        if (scope.Reference(_node, "a layup") is not { } variable)
        {
            return scope.Text(_node, "a layup");
        }

        StudyException IsNumber() => _node.Fault($"the parameter {variable.Name} is a number, not a layup. {Hints.QuotedLayup}");
        if (!variable.MayBeText)
        {
            throw IsNumber();
        }

        return scope.CellIn(variable.Slot).Select(cell => cell.Text ?? throw IsNumber());
    }

    /// <summary>A pair that is crossed at only some points, as (±T) is at 45, is two plies.</summary>
    private void WarnOfWovenPlies(IEnumerable<PlyPair> pairs)
    {
        if (pairs.FirstOrDefault(pair => scope.ValuesOf(pair.Plies).DefaultIfEmpty([]).All(IsCrossed)) is { } woven)
        {
            scope.Warn(
                _node.Origin,
                $"{Hints.Quote(woven.Text)} counts as two plies, but on a fabric it usually means one. Write a woven ply as " +
                "the angle of its warp: 0 for (0,90), and 45 for (±45). If two are meant, write them in [ ], not in ( ).");
        }
    }
}
