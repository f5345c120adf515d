using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Charts.Building;

/// <summary>The columns of a stored study, for a chart to choose from.</summary>
internal sealed class ChartColumns
{
    /// <summary>A parameter is taken to be fixed if this many of its values agree.</summary>
    private const int ValuesToCompare = 64;

    /// <param name="stored">These may differ from the study's own, if another version of the solver wrote the rows.</param>
    public ChartColumns(Study study, IReadOnlyList<Column> stored)
    {
        var units = UnitLabels.Of(study);
        ChartColumn Describe(Column column, int position) =>
            new(column, position, ChartText.Title(column.Name, units.UnitOf(column)), SweepView.IsMoreBetter(study, column.Name));

        Study = study;
        All = [.. stored.Select(Describe)];
    }

    public Study Study { get; }

    public IReadOnlyList<ChartColumn> All { get; }

    /// <summary>Those worth offering in a menu, which leaves out fixed parameters, the status and the message.</summary>
    public IReadOnlyList<ChartColumn> Offered =>
        field ??= [.. All.Where(column => !(column.IsText && column.Column.Role == ColumnRole.Status) && !IsFixed(column))];

    public IEnumerable<ChartColumn> OfferedNumbers => Offered.Where(column => !column.IsText);

    public ChartColumn? Find(string name) => All.FirstOrDefault(column => column.Name == name);

    /// <param name="option">The command's option that named the column, for the message.</param>
    /// <exception cref="StudyException">There is no such column.</exception>
    public ChartColumn Get(string name, string option) => Find(name) ?? throw new StudyException(
        $"{option}: there is no column '{name}'. Choose from {string.Join(", ", All.Select(column => column.Name))}.");

    public bool IsFixed(ChartColumn column) => SweptValuesOf(column, ValuesToCompare).Take(2).Count() == 1;

    /// <summary>The values that a parameter will take, or so many of them. Other columns have none.</summary>
    public IEnumerable<Cell> SweptValuesOf(ChartColumn column, int most) =>
        column.Column.Role == ColumnRole.Parameter ? SweptValues.Of(Study, column.Position, most) : [];
}
