using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Views;

/// <param name="Role">identity, parameter, status, result or output.</param>
/// <param name="IsFixed">Whether it is a parameter with one value.</param>
/// <param name="IsMoreBetter">Null if that is not known.</param>
/// <param name="IsUnbounded">Whether an empty cell of a solved row is larger than any number.</param>
/// <param name="UnboundedWord">What stands for such a cell in a table or on an axis.</param>
/// <param name="UnboundedMeaning">What such a cell means, as in "straight fibres".</param>
/// <param name="SpansDecades">Whether its values are best spaced by their logarithms, if they differ much.</param>
/// <param name="IsBookkeeping">Whether it tells of the solving and not of the design.</param>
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
    string UnboundedMeaning,
    bool SpansDecades,
    bool IsBookkeeping,
    bool IsRemark);

internal sealed record ViewOutline(string X, string Y, string? Color, IReadOnlyList<string> Series);

/// <summary>What a page must know of a study to choose and label its charts.</summary>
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
    private const int ValuesToCompare = 64;

    public static StudyOutline Of(Revision revision, Study study)
    {
        var units = UnitLabels.Of(study);
        var columns = study.Columns.Select((column, index) => new ColumnOutline(
            column.Name,
            Word(column.Role),
            units.UnitOf(column),
            IsText: column.Kind == ColumnKind.Text,
            IsFixed: SweptValues.Of(study, index, ValuesToCompare).Take(2).Count() == 1,
            SweepView.IsMoreBetter(study, column.Name),
            column.IsUnboundedWhenEmpty(),
            column.UnboundedWords.Label,
            column.UnboundedWords.Meaning,
            column.Definition.SpansDecades,
            column.Definition.IsBookkeeping,
            column.Definition.IsRemark));
        var views = Enum.GetValues<ViewKind>().Select(kind => SweepView.For(study, kind))
            .ToDictionary(view => Word(view.Kind), view => new ViewOutline(view.X, view.Y, view.Color, view.Series));
        return new StudyOutline(
            revision.Study, revision.Number, study.PointCount, [.. columns], study.Objective?.Column,
            Word(SweepView.For(study).Kind), views);
    }

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();
}
