using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Failure;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Results;

/// <summary>The section "analyses".</summary>
internal sealed class AnalysisPlan
{
    private const int MostModes = 200;

    private static readonly OrderedDictionary<string, FailureCriterion> Criteria = new()
    {
        ["max-stress"] = FailureCriterion.MaxStress,
        ["tsai-hill"] = FailureCriterion.TsaiHill,
        ["tsai-wu"] = FailureCriterion.TsaiWu,
        ["hashin"] = FailureCriterion.Hashin,
    };

    private readonly MapNode _section;

    public AnalysisPlan(Node section, Scope scope)
    {
        _section = section.AsMap("static", "buckling", "vibration");
        if (_section.Entries.Count == 0)
        {
            throw section.Fault(
                "there is nothing to compute. Add 'static: {}', 'buckling: {modes: 1}' or 'vibration: {modes: 1}'.");
        }

        var statics = _section["static"]?.AsMap("failure");
        var isStatic = statics is not null;
        var criterion = statics?["failure"] is { } word ? scope.Word(word, "failure criterion", [.. Criteria.Keys]) : null;
        var vibration = _section["vibration"]?.AsMap("modes", "prestress");
        var factors = ModeCount(_section["buckling"]?.AsMap("modes"), scope);
        var frequencies = ModeCount(vibration, scope);
        var isPrestressed = scope.Flag(vibration?["prestress"]);
        Modes = Setting.Of("", [factors, frequencies], values => Math.Max(factors.At(values), frequencies.At(values)));
        Setting[] parts = [factors, frequencies, isPrestressed, criterion ?? Setting.Text("")];
        Request = Setting.Of(isStatic ? "static" : "", parts, values => new AnalysisRequest
        {
            Static = isStatic,
            Failure = criterion is null ? null : Criteria[criterion.At(values)],
            BucklingModes = factors.At(values),
            VibrationModes = frequencies.At(values),
            IsPrestressed = isPrestressed.At(values),
        });
        Widest = new AnalysisRequest
        {
            Static = isStatic,
            Failure = criterion is null ? null : default(FailureCriterion),
            BucklingModes = scope.ValuesOf(factors).DefaultIfEmpty(1).Max(),
            VibrationModes = scope.ValuesOf(frequencies).DefaultIfEmpty(1).Max(),
            IsPrestressed = scope.ValuesOf(isPrestressed).Contains(true),
        };
    }

    public Setting<AnalysisRequest> Request { get; }

    /// <summary>The most modes of either kind.</summary>
    public Setting<int> Modes { get; }

    /// <summary>The most that any point asks for, which decides the columns.</summary>
    public AnalysisRequest Widest { get; }

    /// <summary>Refuses buckling with nothing to scale, and warns of loads that are missing or have no effect.</summary>
    public void CheckLoading(IReadOnlyList<Setting<bool>> preloads, Node? loads, Scope scope)
    {
        if (_section["buckling"] is { } buckling && preloads.All(isPreload => isPreload.IsFixed && isPreload.Value))
        {
            throw buckling.Fault("buckling has nothing to scale. Add a load or a move that is no preload.");
        }

        if (Widest.SolvesStatic && preloads.Count == 0)
        {
            scope.Warn(_section.Origin, "there is no load and no move, so the plate is unstressed. Add 'loads'.");
        }

        if (!Widest.SolvesStatic && loads?.AsItems().Count > 0)
        {
            scope.Warn(loads.Origin, "vibration ignores the loads. Add 'prestress: true' to it if they should act.");
        }
    }

    private static Setting<int> ModeCount(MapNode? analysis, Scope scope) => analysis?["modes"] is { } modes
        ? scope.Whole(modes, 1, MostModes)
        : Setting.Number(analysis is null ? 0 : 1).Select(count => (int)count);
}
