using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Formulas;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Formulas;

[Trait("Category", "Quick")]
public class DerivativeTests
{
    private const string First = "(0.2 + x * y / 2)";
    private const string Second = "(0.8 - x^2 / 2 + y / 9)";

    /// <summary>On both sides of the line where the two arguments are equal.</summary>
    private static readonly Point[] Points = [new(0.3, 0.7), new(0.95, 0.9), new(0.6, 0.1)];

    /// <summary>Taken from the tables of functions, so that one without a rule fails here.</summary>
    public static TheoryData<string> EveryFunction =>
    [
        .. Functions.Unary.Keys.Select(name => $"{name}({First})"),
        .. Functions.Binary.Keys.Select(name => name switch
        {
            "round" => $"round({First}, 1)",
            _ => Cursor.IsName(name) ? $"{name}({First}, {Second})" : $"{First} {name} {Second}",
        }),
    ];

    [Theory]
    [MemberData(nameof(EveryFunction))]
    [InlineData("abs(x - y)")]
    [InlineData("(x - 2)^3 * (y - 2)^k")]
    [InlineData("2^(x * y) + pi * k")]
    [InlineData("min(x, y, 0.8, 3 * x * y) + max(x, y^2, 0.55)")]
    [InlineData("if(x > y and k == 2 or kind == 'odd', x^2 * y, sin(y))")]
    [InlineData("if(x > 0.5, sqrt(x - 0.5), y)")]
    [InlineData("sqrt(radius) * cos(angle / 2)")]
    public void A_gradient_agrees_with_central_differences(string formula)
    {
        const double Step = 1e-6;
        var exact = Exact(formula);
        double Difference(Point at, Point step) =>
            (exact.Value(Field.W, at + step) - exact.Value(Field.W, at - step)) / (2 * Step);
        Assert.All(Points, at =>
        {
            Assert.Equal(Difference(at, new(Step, 0)), exact.Gradient(Field.W, at).X, 1e-7);
            Assert.Equal(Difference(at, new(0, Step)), exact.Gradient(Field.W, at).Y, 1e-7);
        });
    }

    [Theory]
    [InlineData("x^(k - 2) + y^(k - 1) + x^k", 0, 1)]
    [InlineData("sqrt(k - 2) + 3 * x", 3, 0)]
    [InlineData("x^(2 + y)", 0, 0)]
    public void A_smooth_formula_has_a_gradient_where_its_parts_are_zero(string formula, double alongX, double alongY) =>
        Assert.Equal(new Point(alongX, alongY), Exact(formula).Gradient(Field.W, default));

    private static ExactSolution Exact(string w)
    {
        var study = With(
            "parameters: {k: 2, kind: even}",
            "geometry: {outline: {rectangle: {width: 1, height: 1, center: [0.5, 0.5]}}}",
            "fields: {radius: sqrt(x^2 + y^2), angle: 'atan2(y, x)'}",
            $"exact: {{w: \"{w}\"}}",
            "analyses: {static: {}}");
        return Assert.IsType<ExactSolution>(study.Model().ExactSolution);
    }
}
