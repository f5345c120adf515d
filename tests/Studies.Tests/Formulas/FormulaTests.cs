using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Tests.Formulas;

[Trait("Category", "Quick")]
public class FormulaTests
{
    private static readonly Column[] Columns =
    [
        new("a", ColumnKind.Number, ColumnRole.Parameter),
        new("none", ColumnKind.Number, ColumnRole.Result),
        new("status", ColumnKind.Text, ColumnRole.Status),
    ];

    private static readonly Cell[] Cells = [Cell.Of(3), Cell.Empty, Cell.Of("ok")];

    [Theory]
    [InlineData("1 + 2 * 3", 7)]
    [InlineData("-2^2", -4)]
    [InlineData("2^3^2", 512)]
    [InlineData("2^-1", 0.5)]
    [InlineData("8 / 4 / 2 - 3 - 1", -3)]
    [InlineData("1.5e-3 * 2E3 + .5", 3.5)]
    [InlineData("−a", -3)]
    [InlineData("abs(-a) + sqrt(16) + exp(0) + log(exp(2))", 10)]
    [InlineData("min(4, a, 5) * max(1, 2)", 6)]
    [InlineData("sin(pi / 6) + cos(rad(60)) + tan(pi / 4)", 2)]
    [InlineData("deg(asin(0.5) + acos(0.5) + atan(1))", 135)]
    [InlineData("deg(atan2(1, -1))", 135)]
    [InlineData("(a < 3) + 2 * (a <= 3) + 4 * (a > 3) + 8 * (a >= 3) + 16 * (a == 3) + 32 * (a != 3)", 26)]
    [InlineData("1 or 1 and 0", 1)]
    [InlineData("not a > 5", 1)]
    [InlineData("if(a > 0, 1, sqrt(-1))", 1)]
    [InlineData("status == 'ok'", 1)]
    public void A_formula_has_its_value(string formula, double expected) =>
        Assert.Equal(expected, Evaluate(formula) ?? double.NaN, 1e-12);

    [Theory]
    [InlineData("none * 0")]
    [InlineData("max(a, none, 1)")]
    [InlineData("none^0")]
    [InlineData("if(none > 1, 1, 2)")]
    public void A_formula_of_an_empty_cell_is_empty(string formula) => Assert.Null(Evaluate(formula));

    [Theory]
    [InlineData("1 / (a - 3)", "infinite")]
    [InlineData("10^400", "infinite")]
    [InlineData("0 / 0", "undefined")]
    [InlineData("max(1, sqrt(-a))", "sqrt(-3)")]
    [InlineData("1e999", "finite")]
    [InlineData("1,5", "decimal point")]
    [InlineData("2 mm", "without a unit")]
    [InlineData("2 ** 3", "^")]
    [InlineData("(1 + 2", "closing )")]
    [InlineData("0 < a < 5", "'and'")]
    [InlineData("sqr(a)", "'sqrt'")]
    [InlineData("A", "'a'")]
    [InlineData("x", "may use x and y")]
    [InlineData("status + 1", "text")]
    public void A_bad_formula_is_explained(string formula, string hint) =>
        Assert.Contains(hint, Assert.Throws<StudyException>(() => Evaluate(formula)).Message);

    [Theory]
    [InlineData("(")]
    [InlineData("-")]
    [InlineData("1+")]
    public void A_very_deep_formula_is_refused(string piece) =>
        Assert.Throws<StudyException>(() => Evaluate(string.Concat(Enumerable.Repeat(piece, 100_000)) + "1"));

    [Fact]
    public void Any_text_is_a_finite_number_or_a_fault()
    {
        string[] pieces = ["a", "0", "1e308", "(", ")", "-", "/", "^", "*", ",", "log(", "'", "<"];
        var random = new Random(1);
        for (var trial = 0; trial < 2000; trial++)
        {
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 9)));
            var fault = Record.Exception(() => Assert.True(double.IsFinite(Evaluate(text) ?? double.NaN)));
            Assert.True(fault is null or StudyException, text);
        }
    }

    [Theory]
    [InlineData("a > 2 and status == 'ok'", true)]
    [InlineData("status != 'ok'", false)]
    [InlineData("none < 1", false)]
    [InlineData("not none < 1", false)]
    [InlineData("none < 1 or a == 3", true)]
    public void A_filter_matches_rows(string condition, bool expected) =>
        Assert.Equal(expected, RowFilter.Parse(condition, Columns).Matches(Cells));

    private static double? Evaluate(string formula) =>
        new Formula(formula, new Origin("here", ""), Vocabulary.Of(Columns)).Evaluate(new Bindings(Cells));
}
