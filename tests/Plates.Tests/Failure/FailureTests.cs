using PlateSweep.Plates.Failure;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests.Failure;

[Trait("Category", "Quick")]
public class FailureTests
{
    private const double Xt = 1500;
    private const double Xc = 1200;
    private const double Yt = 50;
    private const double Yc = 200;
    private const double Shear = 70;

    private static readonly Material Strong = Carbon with { Strengths = new(Xt, Xc, Yt, Yc, Shear) };
    private static readonly Material Metal = Aluminium with { Strengths = new(300, 300, 300, 300, 300 / Math.Sqrt(3)) };
    private static readonly PlateModel Coupon = new(Grid(100, 100, 50), Plies(0), new Method(2));

    public static TheoryData<FailureCriterion> Criteria => [.. Enum.GetValues<FailureCriterion>()];

    [Theory]
    [MemberData(nameof(Criteria))]
    public void Each_criterion_meets_the_five_strengths(FailureCriterion criterion)
    {
        (double[] Stress, double Strength, FailureMode Mode)[] cases =
        [
            ([1, 0, 0], Xt, FailureMode.FibreTension),
            ([-1, 0, 0], Xc, FailureMode.FibreCompression),
            ([0, 1, 0], Yt, FailureMode.MatrixTension),
            ([0, -1, 0], Yc, FailureMode.MatrixCompression),
            ([0, 0, -1], Shear, FailureMode.Shear),
        ];
        foreach (var (stress, strength, mode) in cases)
        {
            var failure = Fail(Coupon with { Loads = [Uniform(stress)] }, criterion);

            Near(strength, failure.ReserveFactor, 1e-9);
            Assert.True(failure.Mode == mode || (criterion, mode) is (FailureCriterion.Hashin, FailureMode.Shear));
        }
    }

    [Theory]
    [MemberData(nameof(Criteria))]
    public void The_reserve_is_where_the_textbook_index_first_reaches_one(FailureCriterion criterion)
    {
        var random = new Random(3);
        var envelope = new Envelope(criterion, Assert.IsType<Strengths>(Strong.Strengths));
        double Stress(double size) => size * (random.NextDouble() - 0.5);
        PlyState Draw(double size) => new(0, 0, 0, Stress(20 * size), Stress(size), Stress(size));
        for (int trial = 0; trial < 500; trial++)
        {
            var preload = Draw(trial % 2 * 50);
            var scaled = Draw(1);
            double Index(double factor) => PlainIndex(
                criterion,
                preload.Stress1 + factor * scaled.Stress1,
                preload.Stress2 + factor * scaled.Stress2,
                preload.Stress12 + factor * scaled.Stress12);

            double reserve = envelope.Reserve(preload, scaled, out _);

            Assert.Equal(1, Index(reserve), 1e-9);
            Assert.All(Enumerable.Range(0, 20), step => Assert.True(Index(reserve * step / 20) < 1));
        }
    }

    [Fact]
    public void Bending_breaks_the_outer_face_of_the_cross_ply_in_tension()
    {
        var moment = new Force(new OnEdges(["left", "right"]), Component.ThetaNormal, _ => 1);
        var model = Coupon with { Laminate = Plies(90, 0, 0, 90), Loads = [moment] };
        var state = model.Laminate.StateOf(3, 0.5, default, Deform(model).FieldsAt(default));

        var failure = Fail(model, FailureCriterion.MaxStress);

        Assert.Equal((3, 0.5, FailureMode.MatrixTension), (failure.Ply, failure.Height, failure.Mode));
        var bending = model.Laminate.StiffnessAt(default).D;
        Near(0.5 / (bending[0][0] - bending[0][1] * bending[0][1] / bending[1][1]), state.Strain2, 1e-8);
        Near(Yt / state.Stress2, failure.ReserveFactor, 1e-8);
    }

    [Fact]
    public void Cooling_stresses_a_cross_ply_and_as_a_preload_is_not_scaled()
    {
        var cooled = Coupon with { Laminate = Plies(0, 90, 90, 0), Loads = [new TemperatureRise(_ => -100)] };
        var (q11, q22, q12) = Strong.ReducedStiffness;
        double residual = 100 * (Strong.Alpha2 - Strong.Alpha1) * (q11 * q22 - q12 * q12) / (q11 + q22 + 2 * q12);
        double pulled = Fail(cooled with { Loads = [Uniform([1, 0, 0])] }, FailureCriterion.MaxStress).ReserveFactor;
        Load[] Cured(double degrees) => [new TemperatureRise(_ => degrees) { IsPreload = true }, Uniform([1, 0, 0])];

        Near(Yt / residual, Fail(cooled, FailureCriterion.MaxStress).ReserveFactor, 1e-9);
        double cured = Fail(cooled with { Loads = Cured(-100) }, FailureCriterion.MaxStress).ReserveFactor;
        Near(pulled * (1 - residual / Yt), cured, 1e-9);
        Assert.Equal(0, Fail(cooled with { Loads = Cured(-300) }, FailureCriterion.MaxStress).ReserveFactor);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_peak_on_a_rim_is_found_between_the_nodes(int parts)
    {
        var mesh = Mesher.Build(
            new Region(new Rectangle(400, 400), [Hole(2)]), new MeshSettings(200) { Refinements = [new(8, null, ["hole"])] });
        var (c, s) = Point.Direction(20);
        var model = new PlateModel(mesh, new([new(Metal, 1, new ConstantAngle(0))]), new Method(6))
        {
            Loads = [Uniform([c * c, s * s, c * s])],
        };

        var failure = Fail(model, FailureCriterion.TsaiHill, parts);

        Near(100, failure.ReserveFactor, 2e-3);
        Assert.Equal(2, Math.Abs(failure.At.Cross(new Point(c, s))), 1e-3);
        Assert.Null(failure.Singularity);
    }

    [Fact]
    public void A_peak_on_a_reentrant_corner_is_flagged()
    {
        var model = new PlateModel(
            Grid(100, 100, 25, new Cutout("window", new Rectangle(50, 50))), Plies(45, -45, -45, 45), new Method(4))
        {
            Loads = [Uniform([0, 0, 1])],
        };

        var solution = PlateSolver.Solve(model, new AnalysisRequest { Failure = FailureCriterion.TsaiWu });

        Assert.Equal(25, Math.Abs(Assert.NotNull(solution.Failure?.Singularity).At.X));
        Assert.Contains("re-entrant corner", Assert.Single(solution.Warnings));
    }

    [Fact]
    public void An_unstressed_plate_has_no_failure_and_a_ply_without_strengths_is_named()
    {
        var request = new AnalysisRequest { Failure = FailureCriterion.Hashin };

        Assert.Null(PlateSolver.Solve(Coupon with { Loads = [new TemperatureRise(_ => 1)] }, request).Failure);
        var error = Assert.Throws<PlateException>(() => PlateSolver.Solve(Coupon with { Laminate = Sheet(1) }, request));
        Assert.Contains("Ply 1", error.Message);
    }

    private static double PlainIndex(FailureCriterion criterion, double along, double across, double shear)
    {
        double x = along > 0 ? Xt : Xc;
        double y = across > 0 ? Yt : Yc;
        double fibre = Math.Pow(along / x, 2);
        double matrix = Math.Pow(across / y, 2);
        double slip = Math.Pow(shear / Shear, 2);
        double crushing = Math.Pow(across / (2 * Shear), 2) + (Math.Pow(Yc / (2 * Shear), 2) - 1) * across / Yc;
        return criterion switch
        {
            FailureCriterion.MaxStress => Math.Max(fibre, Math.Max(matrix, slip)),
            FailureCriterion.TsaiHill => fibre - along * across / (x * x) + matrix + slip,
            FailureCriterion.TsaiWu => along * (1 / Xt - 1 / Xc) + across * (1 / Yt - 1 / Yc) + along * along / (Xt * Xc)
                + across * across / (Yt * Yc) + slip - along * across / Math.Sqrt(Xt * Xc * Yt * Yc),
            _ => Math.Max(along > 0 ? fibre + slip : fibre, slip + (across > 0 ? matrix : crushing)),
        };
    }

    private static Laminate Plies(params double[] degrees) =>
        new([.. degrees.Select(angle => new Ply(Strong, 1.0 / degrees.Length, new ConstantAngle(angle)))]);

    private static EdgeResultants Uniform(double[] forces) => new(Outline, _ => forces[0], _ => forces[1], _ => forces[2]);

    private static FirstPlyFailure Fail(PlateModel model, FailureCriterion criterion, int parts = 1)
    {
        var request = new AnalysisRequest { Failure = criterion };
        var solution = new PlateSolver().Solve(model, request, new LocalSubMeshProvider(parts), default);
        return Assert.IsType<FirstPlyFailure>(solution.Failure);
    }
}
