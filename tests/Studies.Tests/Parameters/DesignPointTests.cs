using PlateSweep.Plates.SubMeshes;
using PlateSweep.Studies.Inspection;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Tests.Parameters;

[Trait("Category", "Quick")]
public sealed class DesignPointTests
{
    private const string Grid = "a: [300, 400], half: a / 2, T: [0, 45], stack: ['[±T]s', '[T/90]s']";

    [Theory]
    [InlineData(Grid, "grid")]
    [InlineData("a: {min: 300, max: 400}, half: a / 2, T: {min: 0, max: 90}, stack: '[±T]s'", "{sobol: 4}")]
    [InlineData("a: {min: 300, max: 400}, half: a / 2, T: 30, stack: '[±T]s'", "{latin_hypercube: 1}")]
    public void A_point_made_from_its_values_has_the_row_of_the_listed_one(string parameters, string sampling)
    {
        var study = Panel(parameters, $"sampling: {sampling}");
        for (var index = 0; index < study.PointCount; index++)
        {
            var listed = new PointSolver(study).Solve(index, new LocalSubMeshProvider(), CancellationToken.None);
            Cell[] values = [.. study.Compiled.Space.Swept.Select(parameter => listed.Cells[parameter.Variable.Slot])];

            var made = Solve(new PointSolver(study), study.PointWithValues(index, values));

            Assert.False(listed.Failed);
            Assert.Equal(index, made.Point);
            Assert.Equal(listed.Hash, made.Hash);
            Assert.Equal(WithoutSeconds(study, listed), WithoutSeconds(study, made));
        }
    }

    [Theory]
    [InlineData("method: {order: 2}")]
    [InlineData("method: {tolerance: 0.01}")]
    public void A_point_off_the_list_equals_a_study_with_its_values_fixed(string method)
    {
        var swept = Panel(Grid, method);
        var single = Panel("a: 350, half: a / 2, T: 17.5, stack: '[0/±T]s'", method);
        var solver = new PointSolver(swept);

        // The solver has just seen another point of the same number, whose mesh and laminate it must not take.
        Solve(solver, swept.ListedPoint(0));
        var row = Solve(solver, swept.PointWithValues(0, [Cell.Of(350), Cell.Of(17.5), Cell.Of("[0/±T]s")]));

        var expected = Solve(new PointSolver(single), single.ListedPoint(0));
        Assert.False(row.Failed);
        Assert.Equal(expected.Hash, row.Hash);
        Assert.Equal(WithoutSeconds(single, expected), WithoutSeconds(swept, row));
    }

    [Fact]
    public void A_point_beyond_the_list_can_be_inspected()
    {
        var study = Panel(Grid);
        var point = study.PointWithValues(1000, [Cell.Of(350), Cell.Of(17.5), Cell.Of("[±T]s")]);

        var description = InspectedPoint.Solve(study, point, CancellationToken.None).Description;

        Assert.Equal(1000, description.Point);
        Assert.Equal(17.5, description.Stack.Plies[0].Angle, 1e-12);
    }

    [Fact]
    public void Values_that_leave_a_derived_parameter_undefined_give_a_failed_row()
    {
        var study = Panel("a: [300, 400], half: sqrt(a) * 10, T: 0, stack: '[±T]s'");

        var row = Solve(new PointSolver(study), study.PointWithValues(7, [Cell.Of(-1)]));

        Assert.True(row.Failed);
        Assert.True(study.Named(row)["half"].IsEmpty);
        Assert.Contains("sqrt(-1) is undefined", study.Named(row)["message"].Text);
    }

    [Fact]
    public void Values_that_do_not_fit_the_swept_parameters_are_refused()
    {
        var study = Panel("a: [300, 400], half: a / 2, T: 0, stack: '[±T]s'");
        Cell[][] misfits = [[], [Cell.Of(1), Cell.Of(2)], [Cell.Empty], [Cell.Of("wide")], [Cell.Of(double.NaN)]];

        Assert.All(misfits, values => Assert.ThrowsAny<ArgumentException>(() => study.PointWithValues(0, values)));
    }

    private static Study Panel(string parameters, params string[] sections) => SampleStudy.With(
    [
        $"parameters: {{{parameters}}}",
        "geometry: {outline: {rectangle: {width: a, height: half}}}",
        SampleStudy.Layup("$stack"),
        "outputs: {Ncr: buckling_1 * half}",
        .. sections,
    ]);

    private static ResultRow Solve(PointSolver solver, DesignPoint point) =>
        solver.Solve(point, new LocalSubMeshProvider(), CancellationToken.None);

    private static Cell[] WithoutSeconds(Study study, ResultRow row) =>
        [.. row.Cells.Where((_, slot) => study.Columns[slot].Name != "seconds")];
}
