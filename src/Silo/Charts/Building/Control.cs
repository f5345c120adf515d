namespace PlateSweep.Silo.Charts.Building;

internal sealed record ControlOption(string Value, string Label);

/// <summary>Something that a user can choose about a chart: one option from a menu, or several from a checklist.</summary>
/// <param name="Key">The name under which a page's address keeps the choice.</param>
internal sealed record Control(string Key, string Label, IReadOnlyList<ControlOption> Options, IReadOnlyList<string> Chosen)
{
    public const string X = "x";
    public const string Y = "y";
    public const string Color = "colour";
    public const string Series = "series";
    public const string Axes = "axes";

    public bool IsChecklist { get; init; }

    /// <summary>The key of a choice that lapses when this one changes.</summary>
    public string? Resets { get; init; }

    public static Control OneColumn(string key, string label, ChartColumn? chosen, IEnumerable<ChartColumn> offered)
    {
        var current = chosen is null ? new ControlOption("", "none") : OptionOf(chosen);
        return new Control(key, label, [.. offered.Select(OptionOf).Union([current])], [current.Value]) { Resets = GoalKey(key) };
    }

    public static Control SeveralColumns(
        string key, string label, IEnumerable<ChartColumn> chosen, IEnumerable<ChartColumn> offered) =>
        new(key, label, [.. offered.Select(OptionOf)], [.. chosen.Select(column => column.Name)]) { IsChecklist = true };

    /// <summary>Which end of the column under a key is the best.</summary>
    /// <param name="maximize">Null if that is still open.</param>
    public static Control Goal(string key, string label, bool? maximize)
    {
        ControlOption[] ends = [new("max", "largest"), new("min", "smallest")];
        return maximize is { } isMoreBetter
            ? new Control(GoalKey(key), label, ends, [isMoreBetter ? "max" : "min"])
            : new Control(GoalKey(key), label, [new("", "not chosen"), .. ends], [""]);
    }

    private static string GoalKey(string key) => $"{key}goal";

    private static ControlOption OptionOf(ChartColumn column) => new(column.Name, column.Name);
}
