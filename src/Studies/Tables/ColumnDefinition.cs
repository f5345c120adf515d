namespace PlateSweep.Studies.Tables;

/// <summary>What a column measures, from which its unit follows in the study's system.</summary>
internal enum UnitKind
{
    None,
    Length,
    Mass,
    Force,
    Stress,
    Energy,
    Frequency,
}

/// <summary>How a column behaves as the mesh is refined.</summary>
internal enum UnderRefinement
{
    /// <summary>No tolerance governs it, but an output that reads it can still converge.</summary>
    Unchecked,

    /// <summary>A tolerance governs it.</summary>
    MustConverge,

    /// <summary>It may go on changing, so no tolerance governs it or any output that reads it.</summary>
    NeverConverges,
}

/// <summary>What a study has or asks for at any of its points, which decides its built-in columns.</summary>
internal sealed record StudyFeatures
{
    public bool HasMass { get; init; }

    public bool IsSteered { get; init; }

    public bool HasTolerance { get; init; }

    public bool HasStaticAnalysis { get; init; }

    public bool HasExactSolution { get; init; }

    public bool HasFailureCriterion { get; init; }

    public int BucklingModes { get; init; }

    public int VibrationModes { get; init; }
}

/// <summary>What a study needs in order to have a column.</summary>
/// <param name="Advice">What to tell a user who names the column in a study that lacks it.</param>
internal sealed record Prerequisite(Func<StudyFeatures, bool> IsMet, string Advice);

/// <summary>The words for a result that has no bound. See <see cref="Unbounded"/>.</summary>
/// <param name="Meaning">What it says of the plate, as in "straight fibres".</param>
/// <param name="Label">What stands for the cell in a table or on an axis.</param>
internal sealed record UnboundedWords(string Meaning, string Label = "unbounded");

/// <summary>All that the product knows of a column. <see cref="BuiltInColumns"/> has one for each that it fills.</summary>
/// <param name="Name">For a column of modes, the name without the mode's number.</param>
internal sealed record ColumnDefinition(string Name, ColumnKind Kind = ColumnKind.Number, ColumnRole Role = ColumnRole.Result)
{
    /// <summary>Stands for any parameter or output, of which nothing is known.</summary>
    public static ColumnDefinition UserDefined { get; } = new("");

    /// <summary>Null if every study has the column.</summary>
    public Prerequisite? Needs { get; init; }

    /// <summary>For a column that is repeated for each mode: how many modes a study has.</summary>
    public Func<StudyFeatures, int>? ModeCount { get; init; }

    public UnitKind Unit { get; init; }

    /// <summary>Null if neither more nor less is better.</summary>
    public bool? IsMoreBetter { get; init; }

    /// <summary>A study that names no objective takes its column of the lowest rank. Null if it is never taken.</summary>
    public int? ObjectiveRank { get; init; }

    /// <summary>Whether designers trade it against the objective, so that it suits the other axis of a scatter plot.</summary>
    public bool IsTradeOff { get; init; }

    public UnderRefinement Refinement { get; init; }

    /// <summary>Set if every empty cell of a solved row is larger than any number. Among modes, it holds for the first.</summary>
    public UnboundedWords? WhenEmpty { get; init; }

    /// <summary>Whether it tells of the solving and not of the design, so that no chart takes it as an axis unasked.</summary>
    public bool IsBookkeeping { get; init; }

    /// <summary>Whether it tells what the point cost to solve, which a short table of designs leaves out.</summary>
    public bool IsCost { get; init; }

    /// <summary>Whether it holds sentences that most rows lack, so that tables put it last or leave it out.</summary>
    public bool IsRemark { get; init; }

    /// <summary>Whether its values are best spaced by their logarithms, if they differ much.</summary>
    public bool SpansDecades { get; init; }

    /// <summary>The format of its numbers for people, if the usual one does not suit.</summary>
    public string? NumberFormat { get; init; }

    /// <summary>The name of the column for a mode, counted from 1.</summary>
    public string NameOfMode(int mode) => $"{Name}_{mode}";

    /// <summary>The columns that it gives a study: none, one, or one for each mode.</summary>
    public IEnumerable<Column> ColumnsFor(StudyFeatures study)
    {
        if (Needs is not null && !Needs.IsMet(study))
        {
            return [];
        }

        return ModeCount is null
            ? [new Column(Name, Kind, Role)]
            : Enumerable.Range(1, ModeCount(study)).Select(mode => new Column(NameOfMode(mode), Kind, Role));
    }
}
