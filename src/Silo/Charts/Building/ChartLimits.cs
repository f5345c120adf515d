namespace PlateSweep.Silo.Charts.Building;

/// <summary>
/// How much a chart holds. The constants are the same wherever it is drawn. The rest is the budget of its medium: a browser
/// must receive every mark and stay quick with them, and a picture need not. Within both budgets, both show the same chart.
/// </summary>
/// <param name="Tiles">The tiles of a heat map.</param>
/// <param name="LinePlaces">The values along lines that are told apart before close ones share a mark.</param>
/// <param name="LineMarks">The marks on all lines together.</param>
/// <param name="FrontMarks">The marks on a Pareto front.</param>
/// <param name="CoversAllDots">Whether a scatter plot adds dots to its sample until there is one near every row.</param>
internal sealed record ChartLimits(int Tiles, int LinePlaces, int LineMarks, int FrontMarks, bool CoversAllDots)
{
    /// <summary>The tiles on one side of a heat map.</summary>
    public const int TilesOnSide = 1000;

    /// <summary>Seven hues and four dashes tell this many lines apart.</summary>
    public const int Lines = 28;

    public const int MarksOnLine = 2000;

    /// <summary>The size of a scatter plot's sample.</summary>
    public const int Dots = 2500;

    /// <summary>The size of the sample in parallel coordinates.</summary>
    public const int ParallelLines = 600;

    public static ChartLimits Page { get; } =
        new(Tiles: 128 * 128, LinePlaces: MarksOnLine, LineMarks: Lines * 400, FrontMarks: Dots, CoversAllDots: false);

    public static ChartLimits Picture { get; } = new(
        Tiles: TilesOnSide * TilesOnSide,
        LinePlaces: 1_000_000,
        LineMarks: Lines * MarksOnLine,
        FrontMarks: 100_000,
        CoversAllDots: true);
}
