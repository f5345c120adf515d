namespace PlateSweep.Silo.Charts.Building;

/// <summary>The columns that a user named for a chart. Whatever is null is chosen to suit the study.</summary>
internal sealed record ChartRequest
{
    public string? X { get; init; }

    public string? Y { get; init; }

    public string? Color { get; init; }

    public IReadOnlyList<string>? Series { get; init; }

    /// <summary>The columns of parallel coordinates.</summary>
    public IReadOnlyList<string>? Axes { get; init; }

    public bool? MaximizeX { get; init; }

    public bool? MaximizeY { get; init; }

    public bool? MaximizeColor { get; init; }

    /// <summary>Whether a convergence chart shows the values, and not their differences from the finest model.</summary>
    public bool ShowsValues { get; init; }
}
