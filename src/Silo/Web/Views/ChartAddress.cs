using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Kinds;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Views;

/// <summary>The part of a page's address that chooses a chart. Each parameter is a <see cref="Control"/>'s key.</summary>
internal sealed record ChartAddress(
    string? View,
    string? X,
    string? Y,
    string? Colour,
    string? Series,
    string? Axes,
    string? XGoal,
    string? YGoal,
    string? ColourGoal,
    string? Show)
{
    /// <summary>Names that the study lacks are passed over, so that a bookmark outlives a change of the study.</summary>
    public (ChartKind Kind, ChartChoice Choice) Read(ChartColumns columns)
    {
        string? Known(string? name) => name is null ? null : columns.Find(name)?.Name;
        string[]? AllKnown(string? names) => names?.Split(',').Select(Known).OfType<string>().ToArray();

        var request = new ChartRequest
        {
            X = Known(X),
            Y = Known(Y),
            Color = Known(Colour),
            Series = AllKnown(Series),
            Axes = AllKnown(Axes),
            MaximizeX = IsMaximum(XGoal),
            MaximizeY = IsMaximum(YGoal),
            MaximizeColor = IsMaximum(ColourGoal),
            ShowsValues = Show == "values",
        };
        var kind = ChartKinds.Find(View) ?? ChartKinds.Of(SweepView.For(columns.Study).Kind);
        return (kind, kind.Choose(columns, request));
    }

    private static bool? IsMaximum(string? goal) => goal is null ? null : goal == "max";
}
