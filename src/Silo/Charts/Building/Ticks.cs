namespace PlateSweep.Silo.Charts.Building;

/// <summary>Ticks for the axes on which a renderer cannot place them by itself.</summary>
internal static class Ticks
{
    /// <summary>On a shorter axis of whole numbers, a renderer might put ticks between them.</summary>
    public const int ShortRange = 30;

    private const int MostRoundNumbers = 10;
    private const int MostCategories = 40;
    private const int MostDecades = 16;

    /// <summary>Enough digits to tell the ticks of a narrow range apart, and few enough to hide round-off.</summary>
    private const int Digits = 9;

    /// <summary>Multiples of 1, 2 or 5 times a power of ten.</summary>
    public static IEnumerable<Tick> Round(ValueRange range, double leastStep)
    {
        if (range.IsUniform)
        {
            return [new Tick(range.Least, ChartText.Number(range.Least))];
        }

        var decade = Math.Pow(10, Math.Floor(Math.Log10(range.Span / MostRoundNumbers)));
        double[] steps = [decade, 2 * decade, 5 * decade];
        var step = Math.Max(leastStep, steps.FirstOrDefault(each => range.Span / each <= MostRoundNumbers, 10 * decade));
        var first = Math.Ceiling(range.Least / step - 1e-9);
        var last = Math.Floor(range.Greatest / step + 1e-9);
        return Enumerable.Range(0, (int)(last - first) + 1)
            .Select(index => (first + index) * step)
            .Select(value => new Tick(value, ChartText.Number(value, Digits)));
    }

    /// <summary>The powers of ten in a range of logarithms, and as many numbers between them as there is room for.</summary>
    public static IEnumerable<Tick> Logarithmic(ValueRange range, double leastStep)
    {
        if (range.Span < 0.4)
        {
            var values = new ValueRange(Math.Pow(10, range.Least), Math.Pow(10, range.Greatest));
            return Round(values, leastStep).Select(tick => tick with { Position = Math.Log10(tick.Position) });
        }

        var ticks = new List<Tick>();
        var decadesPerLabel = (int)Math.Ceiling(range.Span / MostDecades);
        for (var power = (int)Math.Floor(range.Least); power <= range.Greatest; power++)
        {
            for (var digit = 1; digit < 10; digit++)
            {
                var isLabelled = digit == 1
                    ? power % decadesPerLabel == 0
                    : range.Span < 0.9 || (range.Span < 2.8 && digit is 2 or 5);
                ticks.Add(new Tick(power + Math.Log10(digit), isLabelled ? ChartText.Number(digit * Math.Pow(10, power)) : ""));
            }
        }

        return ticks.Where(tick => tick.Position >= range.Least - 1e-9 && tick.Position <= range.Greatest + 1e-9);
    }

    /// <summary>Labels at 0, 1, 2, ..., or at every so many of those if they would crowd.</summary>
    public static IEnumerable<Tick> Categories(IReadOnlyList<string> labels, int most = MostCategories)
    {
        var step = (labels.Count + most - 1) / most;
        return labels.Select((label, index) => new Tick(index, label)).Where((_, index) => index % step == 0);
    }
}
