using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Discretization;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Laminates;
using PlateSweep.Studies.Loading;
using PlateSweep.Studies.Parameters;
using PlateSweep.Studies.Results;
using PlateSweep.Studies.Sampling;
using PlateSweep.Studies.Settings;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies;

/// <summary>The sections of a study, each read and checked once.</summary>
internal sealed class CompiledStudy
{
    public static readonly string[] Keys =
    [
        "name", "units", "parameters", "sampling", "materials", "laminate", "geometry", "fields", "exact", "supports", "loads",
        "mesh", "method", "analyses", "outputs", "objective",
    ];

    private const int LongestName = 200;

    public CompiledStudy(MapNode study, string defaultName, NamedFiles files)
    {
        var warnings = new List<string>();
        Space = SamplingPlan.Read(study, files, warnings).ReadSpace(study["parameters"], warnings);
        var scope = new Scope(Space, study["fields"], warnings);
        Name = ReadName(study, defaultName, scope);
        Units = UnitSystem.Read(study["units"], scope);
        var geometry = new PlateGeometry(study, files, scope);
        Analyses = new AnalysisPlan(study.Required("analyses"), scope);
        var materials = new MaterialCatalog(study.Required("materials"), Analyses.Widest, Units, scope);
        var angleTerms = new AngleTerms(scope, isJumpsOnly: MethodReader.GivesOrder(study));
        var laminate = new LaminateReader(study.Required("laminate"), materials, geometry, angleTerms, Units, scope);
        var places = new PlaceReader(geometry, scope);
        var exact = new ExactReader(study["exact"], geometry.Probe, scope);
        var supports = new SupportReader(study["supports"], geometry, places, exact, scope);
        var loads = new LoadReader(study["loads"], places, exact, geometry.Probe, scope);
        Laminate = laminate.Laminate;
        Supports = supports.Supports;
        Loads = loads.Loads;
        Exact = Analyses.Widest.Static ? exact.Solution : null;
        Analyses.CheckLoading([.. supports.Preloads, .. loads.Preloads], study["loads"], scope);
        if (Analyses.Widest.SolvesStatic)
        {
            HeldLoadWarning.Check(geometry.Domain, Supports, loads.Entries, scope);
        }

        if (loads.Temperature is { } temperature)
        {
            materials.WarnOfMissingExpansion(temperature);
        }

        var method = new MethodReader(study, scope);
        Method = method.Method;
        Tolerance = method.Tolerance;
        var outputs = new OutputReader(geometry, Analyses.Widest.SolvesStatic, scope);
        var features = new StudyFeatures
        {
            HasMass = laminate.HasMass,
            IsSteered = laminate.IsSteered,
            HasTolerance = Tolerance is not null,
            HasStaticAnalysis = Analyses.Widest.Static,
            HasExactSolution = Exact is not null,
            HasFailureCriterion = Analyses.Widest.Failure is not null,
            BucklingModes = Analyses.Widest.BucklingModes,
            VibrationModes = Analyses.Widest.VibrationModes,
        };
        Rows = new RowLayout(Space, features, study["outputs"], outputs);
        Objective = ObjectiveReader.Read(study["objective"], Rows, Setting.DriversOf([Laminate, geometry.Domain]), scope);
        var terms = FormulaTerms.Joined([laminate.Terms, .. loads.Terms, .. supports.Terms]);
        Mesh = new MeshPlanner(study, geometry, places, Tolerance is null ? null : Analyses.Modes, terms, method.Order, scope);

        Setting[] exactParts = Exact is null ? [] : [Exact];
        var outputParts = Rows.Outputs.Select(output => output.Inputs);
        Parts = [Mesh.Plan, Method, Laminate, Supports, Loads, Analyses.Request, .. exactParts, .. outputParts];
        SolvingOrder = new SolvingOrder(Space, Mesh.Unfitted.Drivers, Method.Drivers, Mesh.Plan.Drivers);
        WarnOfIdleParameters(study["parameters"] as MapNode, scope);
        Warnings = [.. warnings.Distinct()];
    }

    public string Name { get; }

    public UnitSystem? Units { get; }

    public ParameterSpace Space { get; }

    public Setting<Laminate> Laminate { get; }

    public Setting<Support[]> Supports { get; }

    public Setting<Load[]> Loads { get; }

    /// <summary>What the static analysis is measured against, if the study has both.</summary>
    public Setting<ExactSolution>? Exact { get; }

    public MeshPlanner Mesh { get; }

    public Setting<Method> Method { get; }

    /// <summary>Null if the study gives an order.</summary>
    public Setting<double>? Tolerance { get; }

    public AnalysisPlan Analyses { get; }

    public RowLayout Rows { get; }

    public Objective Objective { get; }

    /// <summary>All that a point's results depend on, in the order in which its hash digests them.</summary>
    public IReadOnlyList<Setting> Parts { get; }

    /// <summary>The parameters of the mesh vary slowest, then those of its projectors and of its fit, then the rest.</summary>
    public SolvingOrder SolvingOrder { get; }

    public IReadOnlyList<string> Warnings { get; }

    private void WarnOfIdleParameters(MapNode? parameters, Scope scope)
    {
        var idle = scope.SweptSlots.Except(Setting.DriversOf(Parts)).Select(slot => Space.InSlot(slot).Variable.Name).ToList();
        foreach (var entry in parameters?.Entries.Where(entry => idle.Contains(entry.Key)) ?? [])
        {
            scope.Warn(entry.KeyOrigin, "nothing uses this parameter, so its points repeat each other. Use it, or remove it.");
        }
    }

    private static string ReadName(MapNode study, string defaultName, Scope scope)
    {
        var name = study["name"] is { } given ? scope.Text(given, "a name").Unswept(given) : defaultName;
        return name.Length is > 0 and <= LongestName && !name.Any(char.IsControl)
            ? name
            : throw (study["name"] ?? study).Fault($"{Hints.Quote(name)} cannot name a study. Give a 'name' of one short line.");
    }
}
