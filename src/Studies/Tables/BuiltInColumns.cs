using System.Collections.Frozen;

namespace PlateSweep.Studies.Tables;

/// <summary>The columns that the product fills. A row has them in the order in which they stand here.</summary>
internal static class BuiltInColumns
{
    private const string AskForModes = "Modes count from 1. Ask for enough of them under";

    private static readonly List<ColumnDefinition> All = [];

    private static readonly Prerequisite Tolerance =
        new(study => study.HasTolerance, "It comes with a tolerance. Remove method.order.");

    private static readonly Prerequisite StaticAnalysis =
        new(study => study.HasStaticAnalysis, "Add 'static: {}' to the analyses.");

    private static readonly Prerequisite FailureCriterion =
        new(study => study.HasFailureCriterion, "Add 'static: {failure: tsai-wu}' to the analyses, or another criterion.");

    /// <summary>The study's parameters follow this column, and its outputs follow the last.</summary>
    public static readonly ColumnDefinition Point = Add(new("point", ColumnKind.Integer, ColumnRole.Identity));

    public static readonly ColumnDefinition Status = Add(new("status", ColumnKind.Text, ColumnRole.Status));

    public static readonly ColumnDefinition Message = Add(new("message", ColumnKind.Text, ColumnRole.Status)
    {
        Refinement = UnderRefinement.NeverConverges,
        IsRemark = true,
    });

    public static readonly ColumnDefinition Unknowns = Add(new("unknowns", ColumnKind.Integer, ColumnRole.Status)
    {
        IsMoreBetter = false,
        Refinement = UnderRefinement.NeverConverges,
        IsBookkeeping = true,
        IsCost = true,
    });

    public static readonly ColumnDefinition Seconds = Add(new("seconds", ColumnKind.Number, ColumnRole.Status)
    {
        IsMoreBetter = false,
        Refinement = UnderRefinement.NeverConverges,
        IsBookkeeping = true,
        IsCost = true,
        NumberFormat = "0.000",
    });

    public static readonly ColumnDefinition SolvedOrder = Add(new("solved_order", ColumnKind.Integer, ColumnRole.Status)
    {
        Needs = Tolerance,
        Refinement = UnderRefinement.NeverConverges,
        IsBookkeeping = true,
    });

    public static readonly ColumnDefinition SolvedCells = Add(new("solved_cells", ColumnKind.Integer, ColumnRole.Status)
    {
        Needs = Tolerance,
        Refinement = UnderRefinement.NeverConverges,
        IsBookkeeping = true,
    });

    public static readonly ColumnDefinition Mass = Add(new("mass")
    {
        Needs = new(study => study.HasMass, "Give every ply's material a density."),
        Unit = UnitKind.Mass,
        IsMoreBetter = false,
        IsTradeOff = true,
    });

    public static readonly ColumnDefinition SteeringRadius = Add(new("steering_radius")
    {
        Needs = new(study => study.IsSteered, "No ply is steered."),
        Unit = UnitKind.Length,
        IsMoreBetter = true,
        IsTradeOff = true,
        WhenEmpty = new("straight fibres", Label: "straight"),
        SpansDecades = true,
    });

    public static readonly ColumnDefinition ErrorEstimate = Add(new("error_estimate")
    {
        Needs = Tolerance,
        IsMoreBetter = false,
        Refinement = UnderRefinement.NeverConverges,
        IsBookkeeping = true,
    });

    public static readonly ColumnDefinition MaxDeflection = Add(new("max_deflection")
    {
        Needs = StaticAnalysis,
        Unit = UnitKind.Length,
        IsMoreBetter = false,
        ObjectiveRank = 5,
        Refinement = UnderRefinement.MustConverge,
    });

    public static readonly ColumnDefinition StrainEnergy = Add(new("strain_energy")
    {
        Needs = StaticAnalysis,
        Unit = UnitKind.Energy,
        IsMoreBetter = false,
        Refinement = UnderRefinement.MustConverge,
    });

    public static readonly ColumnDefinition EnergyError = Add(new("energy_error")
    {
        Needs = new(study => study.HasExactSolution, "It needs the section 'exact', and 'static: {}' in the analyses."),
        IsMoreBetter = false,
        ObjectiveRank = 4,
        Refinement = UnderRefinement.NeverConverges,
    });

    public static readonly ColumnDefinition ReserveFactor = Add(new("reserve_factor")
    {
        Needs = FailureCriterion,
        IsMoreBetter = true,
        ObjectiveRank = 3,
        Refinement = UnderRefinement.MustConverge,
        WhenEmpty = new("no failure"),
    });

    public static readonly ColumnDefinition FailurePly = Add(new("failure_ply", ColumnKind.Integer)
    {
        Needs = FailureCriterion,
        Refinement = UnderRefinement.NeverConverges,
    });

    public static readonly ColumnDefinition FailureX = Add(new("failure_x")
    {
        Needs = FailureCriterion,
        Unit = UnitKind.Length,
        Refinement = UnderRefinement.NeverConverges,
    });

    public static readonly ColumnDefinition FailureY = Add(new("failure_y")
    {
        Needs = FailureCriterion,
        Unit = UnitKind.Length,
        Refinement = UnderRefinement.NeverConverges,
    });

    public static readonly ColumnDefinition FailureMode = Add(new("failure_mode", ColumnKind.Text)
    {
        Needs = FailureCriterion,
        Refinement = UnderRefinement.NeverConverges,
    });

    public static readonly ColumnDefinition FailureSingular = Add(new("failure_singular", ColumnKind.Integer)
    {
        Needs = FailureCriterion,
        IsBookkeeping = true,
    });

    public static readonly ColumnDefinition Buckling = Add(new("buckling")
    {
        Needs = new(study => study.BucklingModes > 0, $"{AskForModes} analyses.buckling.modes."),
        ModeCount = study => study.BucklingModes,
        IsMoreBetter = true,
        ObjectiveRank = 1,
        Refinement = UnderRefinement.MustConverge,
        WhenEmpty = new("no buckling"),
    });

    public static readonly ColumnDefinition Frequency = Add(new("frequency")
    {
        Needs = new(study => study.VibrationModes > 0, $"{AskForModes} analyses.vibration.modes."),
        ModeCount = study => study.VibrationModes,
        Unit = UnitKind.Frequency,
        IsMoreBetter = true,
        ObjectiveRank = 2,
        Refinement = UnderRefinement.MustConverge,
    });

    public static readonly ColumnDefinition RigidModes = Add(new("rigid_modes", ColumnKind.Integer)
    {
        Needs = new(study => study.VibrationModes > 0, "Add 'vibration' to the analyses."),
        IsBookkeeping = true,
    });

    // These two fields are made from the columns above, so they must be initialized after them.
    private static readonly FrozenDictionary<string, ColumnDefinition> ByName =
        All.ToFrozenDictionary(column => column.ModeCount is null ? column.Name : column.NameOfMode(1));

    // A higher mode may be missing only because the mesh is coarse, and it never ranks designs unasked.
    private static readonly ColumnDefinition[] HigherModes =
    [
        .. All.Where(column => column.ModeCount is not null)
            .Select(column => column with { WhenEmpty = null, ObjectiveRank = null }),
    ];

    /// <summary>A study's columns up to its outputs.</summary>
    public static List<Column> Of(StudyFeatures study, IEnumerable<Column> parameters)
    {
        var columns = All.SelectMany(column => column.ColumnsFor(study)).ToList();
        columns.InsertRange(1, parameters);
        return columns;
    }

    /// <summary>The definition of a column that the product fills, or would with other analyses. Null for other names.</summary>
    public static ColumnDefinition? Find(string name)
    {
        if (ByName.TryGetValue(name, out var column))
        {
            return column;
        }

        var underscore = name.LastIndexOf('_');
        var mode = name.AsSpan(underscore + 1);
        if (underscore < 0 || mode.IsEmpty || mode.ContainsAnyExceptInRange('0', '9'))
        {
            return null;
        }

        foreach (var modes in HigherModes)
        {
            if (name.AsSpan(0, underscore).SequenceEqual(modes.Name))
            {
                return modes;
            }
        }

        return null;
    }

    private static ColumnDefinition Add(ColumnDefinition column)
    {
        All.Add(column);
        return column;
    }
}
