using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>Chooses between raising the order and only dividing cells, by which meets the tolerance with less work.</summary>
internal static class StepChoice
{
    /// <summary>The work on a cell grows as this power of the order plus one.</summary>
    private const double WorkExponent = 3.5;

    /// <param name="maps">Those of the results that are not met.</param>
    /// <param name="mustRaise">Whether only a higher order can confirm the results.</param>
    public static (int Order, CellDivision Division) Next(IReadOnlyList<ErrorMap> maps, int cells, int order, bool mustRaise)
    {
        var kept = MarksFor(orders: 0);
        var raised = MarksFor(orders: 1);
        bool raises = mustRaise || kept.AddedCells == 0 || Work(raised, order + 1) <= Work(kept, order);
        return raises && order < Method.MaxOrder ? (order + 1, raised.ToDivision()) : (order, kept.ToDivision());

        double Work(CellMarks marks, int atOrder) => (cells + marks.AddedCells) * Math.Pow(atOrder + 1, WorkExponent);

        CellMarks MarksFor(int orders)
        {
            var marks = new CellMarks();
            foreach (var map in maps)
            {
                map.Mark(marks, orders);
            }

            return marks;
        }
    }
}
