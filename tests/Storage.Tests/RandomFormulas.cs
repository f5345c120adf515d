namespace PlateSweep.Storage.Tests;

/// <summary>Filters on the columns of <see cref="SelectionTests"/>.</summary>
internal static class RandomFormulas
{
    public static string Condition(Random random, int depth) => random.Next(depth <= 0 ? 4 : 9) switch
    {
        0 => TextComparison(random),
        < 5 => $"{Number(random, depth)} {Any(random, "<", "<=", ">", ">=", "==", "!=")} {Number(random, depth - 1)}",
        < 7 => $"({Condition(random, depth - 1)}) {Any(random, "and", "or")} ({Condition(random, depth - 1)})",
        7 => $"not ({Condition(random, depth - 1)})",
        _ => Number(random, depth),
    };

    private static string TextComparison(Random random)
    {
        var column = Any(random, "layup", "status");
        var sign = Any(random, "==", "!=");
        var literal = Any(random, "'ok'", "'2'", "'2.0'", "2", "0.1", "''", "0");
        return $"{column} {sign} {literal}";
    }

    private static string Number(Random random, int depth)
    {
        string Next() => Number(random, depth - 1);
        return random.Next(depth <= 0 ? 2 : 11) switch
        {
            0 => random.Next(12) == 0 ? "wild" : Any(random, "a", "b", "point", "steering_radius"),
            1 => random.Next(12) == 0 ? "1e200" : Any(random, "a", "b", "0", "1", "2", "0.3", "3", "pi"),
            < 6 => $"({Next()} {Any(random, "+", "-", "*", "/")} {Next()})",
            6 => $"{Any(random, "abs", "-", "sqrt", "abs", "-", "atan")}({Next()})",
            7 => $"{Any(random, "min", "max")}({string.Join(", ", Enumerable.Range(0, random.Next(2, 4)).Select(_ => Next()))})",
            8 => $"if({Condition(random, depth - 1)}, {Next()}, {Next()})",
            9 => $"({Next()})^2",
            _ => $"({Condition(random, depth - 1)})",
        };
    }

    private static string Any(Random random, params string[] choices) => choices[random.Next(choices.Length)];
}
