using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Layouts;

/// <summary>Reads the section "method".</summary>
internal static class MethodReader
{
    private const int DefaultOrder = 6;
    private const string DefaultFormulation = "l2-stabilized";

    private static readonly OrderedDictionary<string, Formulation> Formulations = new()
    {
        [DefaultFormulation] = Formulation.L2Stabilized,
        ["stabilized"] = Formulation.Stabilized,
        ["vc-stabilized"] = Formulation.VcStabilized,
        ["self-stabilized"] = Formulation.SelfStabilized,
        ["vc-self-stabilized"] = Formulation.VcSelfStabilized,
    };

    public static Setting<Method> Read(MapNode study, Scope scope)
    {
        var map = study["method"]?.AsMap("order", "formulation", "stabilization");
        if (map?["order"] is null)
        {
            scope.Warn((map ?? study).Origin, $"no order is given, so it is {DefaultOrder}, and the error is not estimated. " +
                "Compare two values of method.order to see that the results have converged.");
        }

        var order = map?["order"] is { } given
            ? scope.Whole(given, 1, Method.MaxOrder)
            : Setting.Number(DefaultOrder).Select(_ => DefaultOrder);
        var formulation = map?["formulation"] is { } word
            ? scope.Word(word, "formulation", [.. Formulations.Keys])
            : Setting.Text([], _ => DefaultFormulation);
        var weight = map?["stabilization"] is { } tau ? scope.Positive(tau) : null;
        return Setting.Of("method", [order, formulation, weight ?? Setting.Number(0)], values =>
            new Method(order.At(values), Formulations[formulation.At(values)]) { Stabilization = weight?.At(values) });
    }
}
