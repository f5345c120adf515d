using PlateSweep.Silo.Charts.Building;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Views;

/// <param name="Role">identity, parameter, status, result or output.</param>
/// <param name="IsFixed">Whether it is a parameter with one value.</param>
/// <param name="IsMoreBetter">Null if that is not known.</param>
/// <param name="IsUnbounded">Whether an empty cell of a solved row is larger than any number.</param>
/// <param name="UnboundedWord">What stands for such a cell in a table or on an axis.</param>
/// <param name="IsRemark">Whether it holds sentences that most rows lack.</param>
internal sealed record ColumnOutline(
    string Name,
    string Role,
    string Unit,
    bool IsText,
    bool IsFixed,
    bool? IsMoreBetter,
    bool IsUnbounded,
    string UnboundedWord,
    bool IsRemark);

internal sealed record ViewOutline(string X, string Y, string? Color, IReadOnlyList<string> Series);

/// <summary>What a page must know of a study to label its tables and hover texts.</summary>
/// <param name="Views">The columns that suit each kind of view.</param>
internal sealed record StudyOutline(
    string Name,
    int Revision,
    long Points,
    IReadOnlyList<ColumnOutline> Columns,
    string? Objective,
    string FirstView,
    IReadOnlyDictionary<string, ViewOutline> Views)
{
    public static StudyOutline Of(Revision revision, Study study)
    {
        var units = UnitLabels.Of(study);
        var columns = new ChartColumns(study, study.Columns);
        var views = Enum.GetValues<ViewKind>()
            .Select(kind => SweepView.For(study, kind))
            .ToDictionary(view => Word(view.Kind), view => new ViewOutline(view.X, view.Y, view.Color, view.Series));
        return new StudyOutline(
            revision.Study,
            revision.Number,
            study.PointCount,
            [.. columns.All.Select(column => Describe(column.Column, units, columns.IsFixed(column), column.IsMoreBetter))],
            study.Objective?.Column,
            Word(SweepView.For(study).Kind),
            views);
    }

    private static ColumnOutline Describe(Column column, UnitLabels units, bool isFixed, bool? isMoreBetter) => new(
        column.Name,
        Word(column.Role),
        units.UnitOf(column),
        IsText: column.Kind == ColumnKind.Text,
        isFixed,
        isMoreBetter,
        column.IsUnboundedWhenEmpty(),
        column.UnboundedWords.Label,
        column.Definition.IsRemark);

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();
}
