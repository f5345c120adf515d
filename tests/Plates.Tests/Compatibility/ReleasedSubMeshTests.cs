using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Compatibility;

/// <summary>The methods of <see cref="ISubMesh"/> as they were released, both to call and to implement.</summary>
[Trait("Category", "Quick")]
public class ReleasedSubMeshTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_users_own_sub_meshes_give_the_same_results_to_the_last_bit(int parts)
    {
        var model = SamplePlates.UsingEveryStep;

        Assert.Equal(
            SamplePlates.EveryResult(model, new LocalSubMeshProvider(parts)),
            SamplePlates.EveryResult(model, new ForwardingProvider(parts)));
    }

    /// <summary>
    /// A strip of 200 × 100 × 2 is held at the left, pulled by 7 per length at the right, and heated by 5 degrees.
    /// </summary>
    [Fact]
    public async Task The_arrays_have_their_released_layouts()
    {
        var model = new PlateModel(Grid(200, 100, 100), Sheet(2), new Method(2))
        {
            Supports = [new(Left, [Component.U]), new(new AtPoint(new(-100, -50)), [Component.V])],
            Loads = [new Force(Right, Component.U, _ => 7), new TemperatureRise(_ => 5) { IsPreload = true }],
        };
        var part = new SubMeshCache(0).Open(model, 0, 1, default);
        double strain = 7 / (2 * Modulus);

        double[] sums = await part.Load(LoadCase.All);
        Assert.Empty(Assert.IsType<double[]>(await part.Factor(FieldSet.Membrane, [], [])));
        Assert.Empty(await part.Condense(FieldSet.Membrane, LoadCase.All, new double[6]));
        await part.Recover(FieldSet.Membrane, LoadCase.All, []);
        double[] forces = await part.Prestress(LoadCase.All);
        double[] measures = await part.Measure();
        double[] reactions = await part.Reactions();
        double[] fields = await part.FieldsAt(ISubMesh.StaticShape, model.Mesh.CellsAt(new(50, 0))[0], [50, 0]);

        // The work on a slide along x, the size of the loads in the plane, the heated cells, and the area.
        Assert.Equal(46, sums.Length);
        Near([700, 700, 2, 20000], [sums[0], sums[6], sums[8], sums[10]], 1e-12);
        Near([7 * 20000, 7 * 20000], [forces[0], forces[3]], 1e-9);
        Near(7 * strain * 20000 / 2, measures[0], 1e-9);
        Assert.Equal([0, 0, 0], measures[1..]);
        Near(-700, reactions.Where((_, index) => index % 2 == 0).Sum(), 1e-9);
        Assert.Equal(22, fields.Length);
        double total = strain + 5 * Expansion;
        Near([150 * total, 7, total, 5], [fields[0], fields[5], fields[13], fields[21]], 1e-9);
    }

    [Fact]
    public void A_users_own_sub_mesh_refuses_a_load_case_that_its_methods_cannot_name()
    {
        var model = new PlateModel(Grid(100, 100, 100), Sheet(1), new Method(2));
        var system = new PlateSystem(model, new ForwardingProvider(1), new SolverWorkspace(), default);

        Assert.Throws<NotSupportedException>(() => StaticAnalysis.Solve(system, new LoadCombination(0, [2, 1])));
    }
}
