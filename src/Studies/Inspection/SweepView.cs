using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Inspection;

public enum ViewKind
{
    /// <summary>The best <see cref="SweepView.Color"/> at each pair of X and Y.</summary>
    HeatMap,

    /// <summary>The best Y at each X, with a line for each combination of the series.</summary>
    Lines,

    /// <summary>Lines on logarithmic axes.</summary>
    Convergence,

    /// <summary>A dot for each row, and the Pareto front if both axes are results.</summary>
    Scatter,
}

/// <summary>A way to draw a study's rows, by the names of its columns.</summary>
public sealed record SweepView(ViewKind Kind, string X, string Y, string? Color, IReadOnlyList<string> Series)
{
    /// <summary>A parameter with fewer values than this reads better as lines than as a side of a map.</summary>
    private const int FewestForMap = 5;

    private const int MostLines = 12;

    /// <summary>The view to show first, or the columns that suit a kind of view.</summary>
    /// <param name="across">The column that is wanted as X, if any.</param>
    /// <param name="counts">How many values each parameter takes, if only some rows are shown.</param>
    public static SweepView For(
        Study study, ViewKind? kind = null, string? across = null, IReadOnlyDictionary<string, int>? counts = null)
    {
        var all = study.Compiled.Space.Parameters;
        var isGrid = all.Aggregate(1.0, (count, parameter) => count * parameter.Count) == study.PointCount;
        var swept = all.Where(parameter => parameter.Count > 1)
            .Select(parameter => parameter with { Count = counts?[parameter.Variable.Name] ?? parameter.Count })
            .Where(parameter => parameter.Count > 1).ToList();
        var meshSlots = study.Compiled.Mesh.Plan.Drivers;
        var hasExactSolution = study.Compiled.Exact is not null;
        var numeric = swept.FindAll(parameter => !parameter.Variable.MayBeText);
        var refining = numeric.Find(parameter => study.Compiled.Method.Drivers.Contains(parameter.Variable.Slot))
            ?? numeric.Find(parameter => meshSlots.Contains(parameter.Variable.Slot) && hasExactSolution);
        var named = swept.Find(parameter => parameter.Variable.Name == across);
        var longest = swept.OrderBy(parameter => (parameter != named, parameter.Variable.MayBeText, -parameter.Count)).ToList();
        var along = named ?? refining ?? longest.FirstOrDefault();
        var others = swept.FindAll(parameter => parameter != along);
        var fitsLines = others.Aggregate(1.0, (count, parameter) => count * parameter.Count) <= MostLines;
        var objective = study.Objective?.Column ?? BuiltInColumns.Seconds.Name;
        var rival = study.Columns.FirstOrDefault(column => column.Definition.IsTradeOff && column.Name != objective)?.Name;
        var isError = study.Columns[study.Compiled.Rows[objective]].IsError;
        var tradesMass = rival == BuiltInColumns.Mass.Name && study.Compiled.Laminate.Drivers.Length > 0;

        kind ??= swept.Count == 0 || !isGrid ? ViewKind.Scatter
            : fitsLines && isError && numeric.Count > 0 ? ViewKind.Convergence
            : fitsLines && (refining is not null || others.TrueForAll(other => other.Count < FewestForMap)) ? ViewKind.Lines
            : swept.Count == 2 || !tradesMass ? ViewKind.HeatMap
            : ViewKind.Scatter;
        var point = BuiltInColumns.Point.Name;
        var x = along?.Variable.Name ?? point;
        string[] series = fitsLines ? [.. others.Select(parameter => parameter.Variable.Name)] : [];
        var pair = named is null ? swept.Intersect(longest.Take(2)) : longest;
        string[] sides = [.. pair.Select(parameter => parameter.Variable.Name), point, point];
        return kind switch
        {
            ViewKind.HeatMap => new(ViewKind.HeatMap, sides[0], sides[1], objective, []),
            ViewKind.Lines => new(ViewKind.Lines, x, objective, null, series),
            ViewKind.Convergence => new(ViewKind.Convergence, BuiltInColumns.Unknowns.Name, objective, null, series),
            _ when rival is not null && swept.Count > 1 => new(ViewKind.Scatter, rival, objective, x, []),
            _ => new(ViewKind.Scatter, x, objective, others.FirstOrDefault()?.Variable.Name, []),
        };
    }

    /// <summary>Whether more of a column is better; null if that is not known.</summary>
    public static bool? IsMoreBetter(Study study, string column) =>
        study.Objective is { } goal && goal.Column == column ? goal.Maximize : BuiltInColumns.Find(column)?.IsMoreBetter;
}
