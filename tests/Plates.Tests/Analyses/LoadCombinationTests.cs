using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Analyses;

/// <summary>Many numbered load cases on one model.</summary>
[Trait("Category", "Quick")]
public class LoadCombinationTests
{
    private static readonly Mesh Holed = Grid(100, 80, 40, Hole(15));
    private static readonly Laminate Steered = Stack(1, new LinearAngle(default, 0, 50, 10, 70), new ConstantAngle(90));

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Any_number_of_cases_share_one_factor_and_each_equals_its_own_model(int parts)
    {
        var random = new Random(1);
        var provider = new CountingProvider(parts);
        var system = new PlateSystem(Panel(1, 1), provider, new SolverWorkspace(), default);
        LoadCombination[] cases =
            [.. Enumerable.Range(0, 8).Select(number => new LoadCombination(number, [random.NextDouble() - 0.5, number - 2]))];

        var solutions = Array.ConvertAll(cases, loadCase => StaticAnalysis.Solve(system, loadCase));

        Assert.Equal(parts, provider.Factorisations);
        foreach (var (loadCase, solution) in cases.Zip(solutions))
        {
            var alone = Panel(loadCase.Factors[0], loadCase.Factors[1]);
            var expected = new PlateSolver().Solve(alone, new() { Static = true }, new LocalSubMeshProvider(parts), default);
            Near(Results(Assert.IsType<StaticSolution>(expected.Static)), Results(solution), 1e-9);
        }
    }

    [Fact]
    public void A_case_replaces_the_one_that_had_its_number_and_the_factor_that_was_prestressed_by_it()
    {
        static PlateModel Pulled(double move) => new(Holed, Sheet(1), new Method(3))
        {
            Supports = [Support.Clamped(Left), new(Right, [Component.U], _ => move)],
        };
        var system = new PlateSystem(Pulled(0.01), new LocalSubMeshProvider(), new SolverWorkspace(), default);
        double Frequency(LoadCombination loadCase)
        {
            StaticAnalysis.Solve(system, loadCase);
            return VibrationAnalysis.Solve(system, loadCase, 1).Frequencies[0].Value;
        }

        // The static solves only stretch the plate, so they do not replace the factor of the bending stiffness themselves.
        Frequency(new LoadCombination(0, [1]));
        double second = Frequency(new LoadCombination(0, [3]));

        Near(Vibrate(Pulled(0.03), isPrestressed: true).Frequencies[0], second, 1e-9);
    }

    [Fact]
    public void Further_patterns_act_only_in_the_cases_that_give_them_a_factor()
    {
        static PlateModel WithGust(double factor, int pattern)
        {
            var panel = Panel(1, 1);
            return panel with
            {
                Supports = [.. panel.Supports, new(Left, [Component.W], point => factor * point.Y / 100) { Pattern = pattern }],
                Loads = [.. panel.Loads, new AreaLoad(Field.W, point => factor * point.X * 1e-4) { Pattern = pattern }],
            };
        }

        var system = new PlateSystem(WithGust(1, LoadPatterns.FirstFree), new LocalSubMeshProvider(), new(), default);

        var calm = StaticAnalysis.Solve(system, LoadCombination.All);
        var gusty = StaticAnalysis.Solve(system, new LoadCombination(LoadCombination.FirstFree, [1, 1, -3]));

        Near(Results(Deform(Panel(1, 1))), Results(calm), 1e-9);
        Near(Results(Deform(WithGust(-3, LoadPatterns.Scaled))), Results(gusty), 1e-9);
    }

    [Fact]
    public void A_derived_load_is_scaled_like_any_other()
    {
        var exact = new ExactSolution((_, point) => point.X * point.Y, (_, point) => new Point(point.Y, point.X));
        var model = Panel(0, 0) with { Loads = [new DerivedLoad(exact)] };
        var system = new PlateSystem(model, new LocalSubMeshProvider(), new SolverWorkspace(), default);

        var tripled = StaticAnalysis.Solve(system, new LoadCombination(0, [3]));

        Near(9 * Deform(model).StrainEnergy, tripled.StrainEnergy, 1e-9);
    }

    /// <summary>Each of its two load patterns has forces, heat and a move.</summary>
    private static PlateModel Panel(double scaled, double preload) => new(Holed, Steered, new Method(3))
    {
        Supports =
        [
            Support.Clamped(Left),
            new(Right, [Component.U], _ => -0.01 * scaled),
            new(Right, [Component.V], _ => 0.02 * preload) { IsPreload = true },
        ],
        Loads =
        [
            new AreaLoad(Field.W, _ => 1e-3 * scaled),
            new TemperatureRise(point => scaled * point.X / 50),
            new Force(new AtPoint(new(50, 40)), Component.W, _ => scaled),
            new EdgeResultants(new OnEdges("top"), _ => 0, _ => preload, _ => preload / 2) { IsPreload = true },
            new TemperatureRise(_ => preload) { IsPreload = true },
        ],
    };

    private static double[] Results(StaticSolution solution)
    {
        var at = solution.FieldsAt(new(30, 10));
        return [solution.StrainEnergy, solution.MaxDeflection, solution.ReactionOn("left").Z, at.W, at.Nxy, at.Mxx];
    }

    private sealed class CountingProvider(int parts) : ISubMeshProvider
    {
        public int Factorisations { get; set; }

        public IReadOnlyList<ISubMesh> Open(PlateModel model, CancellationToken cancellation)
        {
            var subMeshes = new LocalSubMeshProvider(parts).Open(model, cancellation);
            return [.. subMeshes.Select(subMesh => new Counter(this, (ISubMeshEndpoint)subMesh))];
        }
    }

    private sealed class Counter(CountingProvider provider, ISubMeshEndpoint subMesh) : ISubMeshEndpoint
    {
        public ValueTask<TAnswer> Send<TAnswer>(PartRequest<TAnswer> request)
        {
            if (request is FactorStiffness)
            {
                provider.Factorisations++;
            }

            return subMesh.Send(request);
        }
    }
}
