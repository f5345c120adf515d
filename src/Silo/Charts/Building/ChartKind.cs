using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>A kind of chart: which columns suit it, what a user can choose, and how rows become its marks.</summary>
/// <param name="name">The word for it after --kind, and in a page's address.</param>
/// <param name="label">The text of its tab.</param>
/// <param name="columnsLike">The view whose suggested columns it takes.</param>
internal abstract class ChartKind(string name, string label, ViewKind columnsLike)
{
    public string Name => name;

    public string Label => label;

    /// <param name="counts">How many values each parameter takes, if only some rows are shown.</param>
    /// <exception cref="StudyException">The request names a column that the study lacks.</exception>
    public ChartChoice Choose(ChartColumns columns, ChartRequest request, IReadOnlyDictionary<string, int>? counts = null) =>
        ChartChoice.Of(columns, request, Suggest(columns.Study, request, counts));

    /// <summary>A page shows these as its menus, and the command refuses an option that has none.</summary>
    public abstract IEnumerable<Control> Controls(ChartChoice choice);

    /// <summary>Reads the rows once, in memory that the limits bound.</summary>
    /// <exception cref="EmptyChartException">There is nothing to draw.</exception>
    public abstract Chart Build(ChartChoice choice, RowSource source, ChartLimits limits);

    protected virtual SweepView Suggest(Study study, ChartRequest request, IReadOnlyDictionary<string, int>? counts) =>
        SweepView.For(study, columnsLike, request.X, counts);
}
