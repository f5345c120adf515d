using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Contributions;

/// <summary>Attachments that are made up here, and reach every analysis with no change to the solver.</summary>
[Trait("Category", "Quick")]
public class ContributionTests
{
    private const double Side = 100;

    private static readonly PlateModel Square = new(Grid(Side, Side, Side / 4), Sheet(0.1), new Method(6))
    {
        Supports = [Support.SimplySupported(Outline), new(Outline, [Component.U, Component.V])],
    };

    /// <summary>
    /// Navier's first wave keeps its shape. Rotary inertia is a few millionths of the mass, which sets the tolerance.
    /// </summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void An_elastic_foundation_and_an_added_mass_change_the_frequency_as_for_one_oscillator(int parts)
    {
        double ownMass = Density * 0.1;
        double ownStiffness = ownMass * Math.Pow(Math.Tau * NavierFrequency(Side, 0.1), 2);
        var model = Square with { Attachments = [new Attached(element => new Bed(element, 3 * ownStiffness, ownMass / 2))] };

        var solution = Solve(model, new AnalysisRequest { VibrationModes = 1 }, parts);

        Near(NavierFrequency(Side, 0.1) * Math.Sqrt(4 / 1.5), solution.Frequencies[0], 1e-5);
    }

    /// <summary>The copy has the stiffness, the mass, the thermal loads and the geometric stiffness of the plate.</summary>
    [Fact]
    public void A_second_plate_on_the_first_carries_twice_the_load_in_the_same_way()
    {
        PlateModel Loaded(double pressure) => Square with
        {
            Laminate = Straight(1, 30, -60),
            Loads = [new TemperatureRise(point => 1 + point.X / Side), new AreaLoad(Field.W, _ => pressure)],
        };
        var request = new AnalysisRequest { Static = true, BucklingModes = 2, VibrationModes = 2, IsPrestressed = true };
        var copy = new Attached(element => new PlateContribution(element, new EnergyForm()));

        var single = Solve(Loaded(1e-4), request, parts: 1);
        var doubled = Solve(Loaded(2e-4) with { Attachments = [copy] }, request, parts: 2);

        Near(single.BucklingFactors, doubled.BucklingFactors, 1e-9);
        Near(single.Frequencies, doubled.Frequencies, 1e-9);
        var one = Assert.IsType<StaticSolution>(single.Static);
        var two = Assert.IsType<StaticSolution>(doubled.Static);
        Near(one.MaxDeflection, two.MaxDeflection, 1e-9);
        Near([2 * one.StrainEnergy, 2 * one.ReactionOn("left").X], [two.StrainEnergy, two.ReactionOn("left").X], 1e-9);
    }

    [Fact]
    public void An_attachment_on_one_cell_reaches_neither_its_twins_nor_the_next_model()
    {
        var plain = Square with { Loads = [new AreaLoad(Field.W, _ => 1e-4)] };
        int cell = plain.Mesh.CellsAt(new(10, 10))[0];
        var prop = new Attached(element => element.Cell.Index == cell ? new Bed(element, 1e-3, 0) : null);
        var propped = plain with { Attachments = [prop] };

        // Nothing is known of a function's direction, so no cells of this laminate are twins.
        var unshared = propped with { Laminate = new([new(Aluminium, 0.1, new FunctionAngle(_ => 0))]) };
        var provider = new LocalSubMeshProvider();
        double Sag(PlateModel model)
        {
            var solution = new PlateSolver().Solve(model, new AnalysisRequest { Static = true }, provider, default);
            return Assert.IsType<StaticSolution>(solution.Static).FieldsAt(new(-20, -20)).W;
        }

        double before = Sag(plain);
        Near(Sag(unshared), Sag(propped), 1e-9);
        Assert.True(Sag(propped) < before / 2);
        Assert.Equal(before, Sag(plain));
    }

    /// <summary>
    /// The iteration applies G to vectors, and the factorisation adds it to K. They agree if K + λ G turns singular at the λ
    /// found.
    /// </summary>
    [Theory]
    [InlineData(0.0)]
    [InlineData(30.0)]
    public void A_geometric_stiffness_on_the_rotations_is_the_same_in_the_iteration_and_in_the_factor(double lowerPly)
    {
        var plain = Square with { Laminate = Straight(1, lowerPly, 0), Loads = [new TemperatureRise(_ => 1)] };
        var model = plain with { Attachments = [new Attached(element => new Tripping(element))] };
        double factor = Buckle(model).BucklingFactors[0];

        var system = new PlateSystem(model, new LocalSubMeshProvider(2), new SolverWorkspace(), default);
        StaticAnalysis.Solve(system, LoadCombination.All);
        var prestress = new Prestress(system, LoadCombination.All);

        Assert.True(factor < 0.9 * Buckle(plain).BucklingFactors[0]);
        Assert.True(system.TryFactor(system.Deflecting, [prestress.Times(factor * (1 - 1e-6))], []));
        Assert.False(system.TryFactor(system.Deflecting, [prestress.Times(factor * (1 + 1e-6))], []));
    }

    private static PlateSolution Solve(PlateModel model, AnalysisRequest request, int parts) =>
        new PlateSolver().Solve(model, request, new LocalSubMeshProvider(parts), default);

    private sealed record Attached(Func<Element, Contribution?> ContributionTo) : Contributor
    {
        public override Contribution? On(Element element, PlateModel model) => ContributionTo(element);
    }

    /// <summary>A stiffness and a mass per area that act on the deflection.</summary>
    private sealed class Bed(Element element, double stiffness, double mass) : Contribution
    {
        public override void AddStiffness(FieldSet fields, Matrix lower) =>
            AddWork(fields, stiffness, Matrix.Identity(lower.Rows), lower);

        public override void AddInertiaForces(FieldSet fields, Matrix motions, Matrix forces) =>
            AddWork(fields, mass, motions, forces);

        /// <summary>Adds the matrix of ∫ density (Pw)² times some motions. The basis is orthonormal in the mean.</summary>
        private void AddWork(FieldSet fields, double density, Matrix motions, Matrix forces)
        {
            int size = element.Values.Size;
            var coefficients = new Matrix(FieldSets.FieldCount * size, motions.Columns);
            element.Values.Apply(fields, motions, coefficients);
            var weighted = new Matrix(coefficients.Rows, motions.Columns);
            int first = (int)Field.W * size;
            Cells.Scaling.Add(density * element.Space.Area, coefficients.RowRange(first, size), weighted.RowRange(first, size));
            element.Values.AddTransposed(fields, weighted, forces);
        }
    }

    /// <summary>Softens the nodal values of ThetaY, and couples each to the ThetaX of its node.</summary>
    private sealed class Tripping(Element element) : Contribution
    {
        public override bool PrestressesRotations => true;

        public override void AddStiffness(FieldSet fields, Matrix lower)
        {
            // It has only a geometric stiffness.
        }

        public override ForceSummary AddGeometricStiffness(CaseState state, Matrix lower)
        {
            int nodes = element.Layout.Nodes;
            for (int row = lower.Rows - nodes; row < lower.Rows; row++)
            {
                lower[row, row] -= 10;
                lower[row, row - nodes] += 3;
            }

            return default;
        }
    }
}
