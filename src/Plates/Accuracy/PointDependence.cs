using PlateSweep.Geometry;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// A result's dependence on a force at a point. The plate yields to such a force by the logarithm of the width over which it
/// acts.
/// </summary>
/// <param name="Change">How much the result changes if that width is ten times smaller.</param>
internal readonly record struct PointDependence(Point At, double Change)
{
    /// <summary>A warning for the result that depends most on a point load or support, if any does.</summary>
    public static IEnumerable<string> Warnings(IEnumerable<MonitoredResult> results, PlateModel model)
    {
        if (results.MaxBy(result => result.Dependence) is not { Dependence: > 0 } most)
        {
            yield break;
        }

        var point = most.Evidence.Dependences.MaxBy(each => each.Change).At;
        var supported = model.Supports.Select(support => support.Place).OfType<AtPoint>().Select(at => at.VertexOf(model.Mesh));
        string kind = supported.Any(vertex => model.Mesh.Vertices[vertex] == point) ? "support" : "load";
        yield return $"{most.Name} depends on a point {kind} at {point}, where plate theory has no finite displacement: "
            + $"it changes by {Percent.Of(most.Dependence)} each time that such a {kind} is made ten times narrower. "
            + $"Spread the {kind} over its true size.";
    }
}
