using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies.Tests.Tables;

[Trait("Category", "Quick")]
public sealed class ColumnTests
{
    [Fact]
    public void A_study_with_every_feature_has_the_released_columns_in_their_order()
    {
        var everything = new StudyFeatures
        {
            HasMass = true,
            IsSteered = true,
            HasTolerance = true,
            HasStaticAnalysis = true,
            HasExactSolution = true,
            HasFailureCriterion = true,
            BucklingModes = 2,
            VibrationModes = 1,
        };

        var columns = BuiltInColumns.Of(everything, [new Column("angle", ColumnKind.Number, ColumnRole.Parameter)]);

        Assert.Equal(
            "point angle status message unknowns seconds solved_order solved_cells mass steering_radius error_estimate "
            + "max_deflection strain_energy energy_error reserve_factor failure_ply failure_x failure_y failure_mode "
            + "failure_singular buckling_1 buckling_2 frequency_1 rigid_modes",
            string.Join(' ', columns.Select(column => column.Name)));
        Assert.All(columns, column => Assert.Equal(column.Name != "angle", BuiltInColumns.Find(column.Name) is not null));
    }

    [Theory]
    [InlineData("buckling")]
    [InlineData("buckling_")]
    [InlineData("buckling_load")]
    [InlineData("mass_1")]
    [InlineData("12")]
    public void A_name_that_only_resembles_a_built_in_one_is_free(string name) => Assert.Null(BuiltInColumns.Find(name));

    [Theory]
    [InlineData("buckling_1", true, "no buckling")]
    [InlineData("buckling_2", false, "unbounded buckling_2")]
    [InlineData("steering_radius", true, "straight fibres")]
    [InlineData("Ncr", false, "unbounded Ncr")]
    public void A_column_knows_from_its_name_what_an_empty_cell_means(string name, bool isUnbounded, string meaning)
    {
        var column = new Column(name, ColumnKind.Number, ColumnRole.Result);

        Assert.Equal(isUnbounded, column.IsUnboundedWhenEmpty());
        Assert.Equal(meaning, column.UnboundedWords.Meaning);
    }
}
