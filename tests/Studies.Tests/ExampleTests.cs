using PlateSweep.Plates.SubMeshes;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests;

/// <summary>The studies under examples/, and what docs/validation.md says of the paper's test cases.</summary>
public class ExampleTests
{
    private const string Default = "formulation=l2-stabilized";

    private static readonly string Folder = Checkout.PathOf("examples");

    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Folder, "*.yaml", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path))];

    [Theory]
    [MemberData(nameof(Files))]
    public void An_example_loads_without_a_warning_and_fills_its_first_row(string file)
    {
        var study = Study.Load(Path.Combine(Folder, file), []);
        var row = study.Named(new PointSolver(study).Solve(0, new LocalSubMeshProvider(), CancellationToken.None));

        Assert.Empty(study.Warnings);
        Assert.True(row["status"].Text == "ok", row["message"].Text);
        Assert.Empty(row.Where(cell => cell.Value.IsEmpty).Select(cell => cell.Key).Except(["message", "steering_radius"]));
    }

    [Theory]
    [InlineData("l2-stabilized", 0, 1e-6)]
    [InlineData("stabilized", 5e-5, 1e-3)]
    [InlineData("vc-stabilized", 0, 1e-6)]
    [InlineData("self-stabilized", 0, 1e-6)]
    [InlineData("vc-self-stabilized", 0, 1e-6)]
    public void In_case_1_only_stabilized_stalls_on_steered_fibres(string formulation, double least, double most)
    {
        var rows = Solve("case1-energy-error", "stack=[(<90|0>)_8/(<-90|0>)_8]", $"formulation={formulation}", "order=10");
        Assert.InRange(Number(rows.Single(), "energy_error"), least, most);
    }

    [Theory]
    [InlineData("l2-stabilized")]
    [InlineData("stabilized")]
    public void In_case_2_local_refinement_beats_uniform_refinement_with_fewer_unknowns(string formulation)
    {
        var local = Solve("case2-local", $"formulation={formulation}", "cells=4", "order=[2, 4]", "level=7");
        var uniform = Solve("case2-uniform", $"formulation={formulation}", "cells=12", "order=[2, 4]");

        Assert.All(local.Zip(uniform), pair =>
        {
            Assert.True(Number(pair.First, "unknowns") < Number(pair.Second, "unknowns"));
            Assert.InRange(Number(pair.First, "energy_error"), 0, Number(pair.Second, "energy_error") / 2);
        });
    }

    [Fact]
    public void In_case_2_the_stress_ahead_of_the_tip_follows_the_exact_one() =>
        Assert.All(Solve("case2-stress", Default, "refinement=local"), row =>
            Near(1 / Math.Sqrt(2 * Math.PI * Number(row, "distance")), row["sigma_yy"], 0.015));

    [Fact]
    public void In_case_3_refined_corners_give_the_converged_frequency() =>
        Near(21.92539, Solve("case3-local", Default, "order=5", "level=10").Single()["omega"], 1e-3);

    [Fact]
    public void In_case_4_the_heart_vibrates_and_buckles_at_the_converged_values()
    {
        var vibration = Solve("case4-vibration", Default, "angle=30").Single();
        var buckling = Solve("case4-thermal-buckling", Default, "mesh=2").Single();

        Near(20.55212, vibration["omega_1"], 1e-3);
        Near(87.96482, vibration["omega_6"], 1e-3);
        Near(0.0120780, buckling["critical_1"], 2e-3);
        Near(0.0145051, buckling["critical_5"], 2e-3);
    }

    [Fact]
    public void In_case_5_each_layup_has_its_converged_load_on_both_kinds_of_mesh()
    {
        double[] converged = [2.05312, 1.04920, 1.06121, 1.07716];
        var rows = Solve("case5-buckling", Default, "size=56");

        Assert.Equal(8, rows.Length);
        Assert.All(rows, (row, point) => Near(converged[point % 4], row["ratio"], 3e-3));
    }

    [Fact]
    public void In_case_5_no_random_mesh_has_a_false_mode()
    {
        var rows = Solve("case5-random-meshes");

        Assert.Equal(50, rows.Select(row => row["ratio"]).Distinct().Count());
        Assert.All(rows, row =>
        {
            Near(2.05312, row["ratio"], 5e-3);
            Near(1.1908, row["spacing"], 5e-3);
        });
    }

    /// <summary>Each setting is NAME=VALUE, as after --set.</summary>
    private static Dictionary<string, Cell>[] Solve(string name, params string[] settings)
    {
        var overrides = settings.Select(setting => setting.Split('=')).Select(parts => KeyValuePair.Create(parts[0], parts[1]));
        return Study.Load(Path.Combine(Folder, "paper", $"{name}.yaml"), [.. overrides]).Solve();
    }

    private static double Number(Dictionary<string, Cell> row, string column) => Assert.NotNull(row[column].Number);
}
