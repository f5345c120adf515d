using PlateSweep.Plates.Accuracy;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Discretization;

/// <summary>Reads the section "method".</summary>
internal sealed class MethodReader
{
    private const double DefaultTolerance = 0.005;
    private const double TightestTolerance = 1e-7;
    private const double LoosestTolerance = 0.2;
    private const string DefaultFormulation = "l2-stabilized";

    private static readonly OrderedDictionary<string, Formulation> Formulations = new()
    {
        [DefaultFormulation] = Formulation.L2Stabilized,
        ["stabilized"] = Formulation.Stabilized,
        ["vc-stabilized"] = Formulation.VcStabilized,
        ["self-stabilized"] = Formulation.SelfStabilized,
        ["vc-self-stabilized"] = Formulation.VcSelfStabilized,
    };

    public MethodReader(MapNode study, Scope scope)
    {
        var map = study["method"]?.AsMap("tolerance", "order", "formulation", "stabilization");
        Setting<int> order;
        if (map?["order"] is { } given)
        {
            map.Excludes("order", ["tolerance"]);
            order = scope.Whole(given, 1, Plates.Models.Method.MaxOrder);
        }
        else
        {
            Tolerance = ReadTolerance(map?["tolerance"], scope);
            order = Setting.Of("tolerance", [Tolerance], _ => RefinementSequence.FirstOrder);
        }

        var formulation = map?["formulation"] is { } word
            ? scope.Word(word, "formulation", [.. Formulations.Keys])
            : Setting.Text(DefaultFormulation);
        var weight = map?["stabilization"] is { } stabilization ? scope.Positive(stabilization) : null;
        Order = order;
        Method = Setting.Of("method", [order, formulation, weight ?? Setting.Number(0)], values =>
            new Method(order.At(values), Formulations[formulation.At(values)]) { Stabilization = weight?.At(values) });
    }

    /// <summary>With a tolerance, its order is the first that is tried.</summary>
    public Setting<Method> Method { get; }

    public Setting<int> Order { get; }

    /// <summary>Null if the study gives an order.</summary>
    public Setting<double>? Tolerance { get; }

    /// <summary>For the sections that are read before this one.</summary>
    public static bool GivesOrder(MapNode study) => study["method"] is MapNode map && map["order"] is not null;

    private static Setting<double> ReadTolerance(Node? node, Scope scope)
    {
        if (node is null)
        {
            return Setting.Number(DefaultTolerance);
        }

        var advice = $"Give a share from {TightestTolerance} to {LoosestTolerance}: 0.005 is 0.5 %.";
        return scope.Number(node).Select(share => share is >= TightestTolerance and <= LoosestTolerance
            ? share
            : throw node.Fault($"the tolerance is {share}. {advice}"));
    }
}
