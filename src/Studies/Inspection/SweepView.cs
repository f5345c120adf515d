using PlateSweep.Studies.Parameters;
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
    /// <summary>The view to show first, or the columns that suit a kind of view.</summary>
    /// <param name="across">The column that is wanted as X, if any.</param>
    /// <param name="counts">How many values each parameter takes, if only some rows are shown.</param>
    public static SweepView For(
        Study study, ViewKind? kind = null, string? across = null, IReadOnlyDictionary<string, int>? counts = null)
    {
        var advisor = new ViewAdvisor(study, across, counts);
        return (kind ?? advisor.FirstKind()) switch
        {
            ViewKind.HeatMap => advisor.HeatMap(),
            ViewKind.Lines => advisor.Lines(),
            ViewKind.Convergence => advisor.Convergence(),
            _ => advisor.Scatter(),
        };
    }

    /// <summary>Whether more of a column is better; null if that is not known.</summary>
    public static bool? IsMoreBetter(Study study, string column) =>
        study.Objective is { } goal && goal.Column == column ? goal.Maximize : BuiltInColumns.Find(column)?.IsMoreBetter;

    /// <summary>Picks the kind of view and its columns from what a study sweeps.</summary>
    private sealed class ViewAdvisor
    {
        /// <summary>A parameter with fewer values than this reads better as lines than as a side of a map.</summary>
        private const int FewestForMap = 5;

        /// <summary>A chart can hold more lines, but more are not suggested.</summary>
        private const int MostLines = 12;

        private static readonly string Point = BuiltInColumns.Point.Name;

        private readonly Study _study;
        private readonly string _objective;

        /// <summary>The parameters that take several values, in the study's order.</summary>
        private readonly List<Parameter> _swept;

        /// <summary>The swept parameter that is wanted as X, if there is one.</summary>
        private readonly Parameter? _wanted;

        /// <summary>A swept parameter that refines the model, if there is one.</summary>
        private readonly Parameter? _refining;

        /// <summary>The swept parameters by how well they suit an axis: the wanted one, then numbers, then the longest.</summary>
        private readonly List<Parameter> _ranked;

        /// <summary>The parameter that lines run along, if any is swept.</summary>
        private readonly Parameter? _along;

        private readonly List<Parameter> _others;

        public ViewAdvisor(Study study, string? across, IReadOnlyDictionary<string, int>? counts)
        {
            _study = study;
            _objective = study.Objective?.Column ?? BuiltInColumns.Seconds.Name;
            _swept =
            [
                .. study.Compiled.Space.Parameters
                    .Where(parameter => parameter.Count > 1)
                    .Select(parameter => parameter with { Count = counts?[NameOf(parameter)] ?? parameter.Count })
                    .Where(parameter => parameter.Count > 1),
            ];
            _wanted = _swept.Find(parameter => NameOf(parameter) == across);
            _refining = FindRefining(study, _swept);
            _ranked = [.. _swept.OrderBy(parameter => (parameter != _wanted, parameter.Variable.MayBeText, -parameter.Count))];
            _along = _wanted ?? _refining ?? _ranked.FirstOrDefault();
            _others = _swept.FindAll(parameter => parameter != _along);
        }

        private string X => _along is null ? Point : NameOf(_along);

        private bool FitsLines => Combinations(_others) <= MostLines;

        /// <summary>The column that designers trade against the objective, if the study has one.</summary>
        private string? Rival =>
            _study.Columns.FirstOrDefault(column => column.Definition.IsTradeOff && column.Name != _objective)?.Name;

        public ViewKind FirstKind()
        {
            var isGrid = Combinations(_study.Compiled.Space.Parameters) == _study.PointCount;
            if (_swept.Count == 0 || !isGrid)
            {
                return ViewKind.Scatter;
            }

            var isError = _study.Columns[_study.Compiled.Rows[_objective]].IsError;
            if (FitsLines && isError && _swept.Exists(parameter => !parameter.Variable.MayBeText))
            {
                return ViewKind.Convergence;
            }

            if (FitsLines && (_refining is not null || _others.TrueForAll(other => other.Count < FewestForMap)))
            {
                return ViewKind.Lines;
            }

            var tradesMass = Rival == BuiltInColumns.Mass.Name && _study.Compiled.Laminate.Drivers.Length > 0;
            return _swept.Count == 2 || !tradesMass ? ViewKind.HeatMap : ViewKind.Scatter;
        }

        public SweepView HeatMap()
        {
            // The two best sides keep the study's order, unless one of them is wanted across.
            var parameters = _wanted is null ? _swept.Intersect(_ranked.Take(2)) : _ranked;
            string[] sides = [.. parameters.Select(NameOf), Point, Point];
            return new SweepView(ViewKind.HeatMap, sides[0], sides[1], _objective, []);
        }

        public SweepView Lines()
        {
            string[] series = FitsLines ? [.. _others.Select(NameOf)] : [];
            return new SweepView(ViewKind.Lines, X, _objective, null, series);
        }

        public SweepView Convergence() => Lines() with { Kind = ViewKind.Convergence, X = BuiltInColumns.Unknowns.Name };

        public SweepView Scatter() => Rival is { } rival && _swept.Count > 1
            ? new SweepView(ViewKind.Scatter, rival, _objective, X, [])
            : new SweepView(ViewKind.Scatter, X, _objective, _others.Select(NameOf).FirstOrDefault(), []);

        private static string NameOf(Parameter parameter) => parameter.Variable.Name;

        private static double Combinations(IEnumerable<Parameter> parameters) =>
            parameters.Aggregate(1.0, (count, parameter) => count * parameter.Count);

        /// <summary>A parameter of the mesh may only follow the shape, so it counts only beside an exact solution.</summary>
        private static Parameter? FindRefining(Study study, List<Parameter> swept)
        {
            var compiled = study.Compiled;
            var numeric = swept.FindAll(parameter => !parameter.Variable.MayBeText);
            var ofMethod = numeric.Find(parameter => compiled.Method.Drivers.Contains(parameter.Variable.Slot));
            var ofMesh = numeric.Find(parameter => compiled.Mesh.Unfitted.Drivers.Contains(parameter.Variable.Slot));
            return ofMethod ?? (compiled.Exact is null ? null : ofMesh);
        }
    }
}
