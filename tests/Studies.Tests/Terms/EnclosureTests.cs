using PlateSweep.Geometry;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Tests.Terms;

/// <summary>Every function, on seeded boxes of many sizes, against the formula itself and its exact derivatives.</summary>
[Trait("Category", "Quick")]
public class EnclosureTests
{
    private const string A = "(x*y - 0.3*x)";
    private const string B = "(y + x^2/5)";

    private static readonly Bindings NoValues = new([]);

    public static TheoryData<string> Formulas =>
    [
        .. Functions.Unary.Keys.Select(name => $"{name}({A})"),
        .. Functions.Binary.Keys.Except(["round"])
            .Select(name => Cursor.IsName(name) ? $"{name}({A}, {B})" : A + name + B),
        $"round({A}, 1)", $"{A}^3", $"{A}^-2", $"{A}^-1", $"{A}^1.5", $"{A}^-0.5", $"2^{A}", "(-1)^floor(x)", $"min({A}, {B}, 1)",
        $"if({A}, x, y)", $"if({A} > 0, sqrt({A}), log(-{A}))", "x > 0 and y < 1", "x > 0 or not y < 1", "max(abs(x), y) < 1",
        "2 * abs(x - 1) >= 1", "min(x, y) > 0.2", "floor(x) == 1", "if(max(x, 0), 2, y)", "x - x + y * y",
    ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void Intervals_hold_the_values_and_slopes_and_branches_keep_them(string text)
    {
        var syntax = FormulaParser.Parse(text, new Origin("test", ""));
        var varying = new Dictionary<string, Func<Bindings, Term>> { ["x"] = _ => Term.X, ["y"] = _ => Term.Y };
        var term = new TermReader(varying, Compile).Read(syntax)(NoValues);
        Formula[] formulas = [Compile(syntax), Compile(Derivative.Of(syntax, "x")), Compile(Derivative.Of(syntax, "y"))];
        var random = new Random(1);
        var tried = 0;
        for (var sample = 0; sample < 400; sample++)
        {
            var point = new Point(6 * random.NextDouble() - 3, 6 * random.NextDouble() - 3);
            Point Offset() => Math.Pow(10, 1 - 3 * random.NextDouble()) * new Point(random.NextDouble(), random.NextDouble());
            var box = new Box(point - Offset(), point + Offset());
            if (ValuesAt(formulas, point) is [var value, var slopeX, var slopeY])
            {
                var enclosure = Enclosure.Of(term, box);
                AssertHolds(enclosure.Value, value);
                AssertHolds(enclosure.SlopeX, slopeX);
                AssertHolds(enclosure.SlopeY, slopeY);
                AssertHolds(term.At(point), value);
                AssertHolds(term.Within(box).At(point), value);
                AssertHolds(term.Around(point).At(point), value);
                tried++;
            }
        }

        Assert.InRange(tried, 100, 400);
    }

    private static Formula Compile(Expression syntax) =>
        new(syntax, "", new Origin("test", ""), new Vocabulary([]) { HasPosition = true });

    /// <summary>Null where one of them has no value.</summary>
    private static double[]? ValuesAt(Formula[] formulas, Point point)
    {
        try
        {
            return Array.ConvertAll(formulas, formula => formula.Number(NoValues, new Position(point.X, point.Y)));
        }
        catch (StudyException)
        {
            return null;
        }
    }

    /// <summary>Intervals are not rounded outward.</summary>
    private static void AssertHolds(Interval interval, double value)
    {
        var roundOff = 1e-9 * (1 + Math.Abs(value));
        Assert.InRange(value, interval.Low - roundOff, interval.High + roundOff);
    }
}
