using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Results;

/// <summary>Reads the section "objective", or chooses one.</summary>
internal static class ObjectiveReader
{
    /// <param name="designSlots">The swept parameters that change the plate itself.</param>
    public static Objective Read(Node? section, RowLayout layout, int[] designSlots, Scope scope)
    {
        if (section is null)
        {
            return Default(layout, designSlots, scope);
        }

        var (key, _, node) = section.AsMap("maximize", "minimize").OneOf("maximize", "minimize");
        var numeric = layout.Columns.Where(column => column.Kind != ColumnKind.Text).Select(column => column.Name);
        return new Objective(scope.Word(node, "numeric column", [.. numeric]).Unswept(node), key == "maximize");
    }

    /// <summary>
    /// Under a prescribed move the largest factor is not the strongest plate, so an output that turns the factor into a load
    /// goes first.
    /// </summary>
    private static Objective Default(RowLayout layout, int[] designSlots, Scope scope)
    {
        var foremost = layout.Columns.OrderBy(column => column.Definition.ObjectiveRank ?? int.MaxValue).First();
        var first = foremost.Name;
        if (foremost.Definition.IsMoreBetter is not true)
        {
            return new Objective(first, Maximize: false);
        }

        // A factor such as 1 / t^3 makes a coefficient without dimension, whose best design is not the strongest.
        var withoutDesign = ProportionalOutput.Among(layout.Outputs, first, ignored: designSlots, scope);
        var all = ProportionalOutput.Among(layout.Outputs, first, ignored: [], scope);
        var best = withoutDesign.Concat(all).FirstOrDefault(output => output is { IsPositive: true, IsLoad: true })
            ?? withoutDesign.Find(output => output.IsPositive);
        var column = best?.Output.Name ?? first;

        // On one and the same plate, the factor ranks as the load does.
        var comparesPlates = designSlots.Length > 0;
        if (comparesPlates && best is not { IsLoad: true } && all.Find(output => output.IsLoad) is { Output: var load })
        {
            scope.Warn(
                load.Formula.Origin,
                $"designs are ranked by {column}, for the sign of this load is not known before solving. To rank by it, put " +
                $"the force in abs(), or add 'objective: {{maximize: {load.Name}}}'.");
        }

        return new Objective(column, Maximize: true);
    }
}
