namespace PlateSweep.Plates.Tests.Models;

[Trait("Category", "Quick")]
public class SteeringTests
{
    private static readonly Mesh Square = Grid(300, 300, 100);

    [Theory]
    [InlineData(0, 60, 30, 30)]
    [InlineData(0, 20, 75, 20)]
    [InlineData(0, -10, 50, 0)]
    [InlineData(90, 130, 160, 40)]
    public void A_linear_field_turns_most_where_it_runs_along_its_axis(
        double axis, double center, double edge, double leastOffAxis)
    {
        var field = new LinearAngle(default, axis, 150, center, edge);
        double exact = 150 / double.DegreesToRadians(Math.Abs(edge - center)) / double.CosPi(leastOffAxis / 180);

        Near(exact, Assert.NotNull(Radius(Square, field)), 1e-12);
        Near(exact, Assert.NotNull(Radius(Square, new FunctionAngle(field.At))), 1e-5);
    }

    [Fact]
    public void Fibres_around_a_hole_have_its_radius()
    {
        var circular = new FunctionAngle(point => double.RadiansToDegrees(Math.Atan2(point.Y, point.X)) + 90);

        Near(40, Assert.NotNull(Radius(Grid(300, 300, 100, Hole(40)), circular)), 1e-5);
    }

    [Fact]
    public void Straight_fibres_have_no_radius()
    {
        Assert.Null(Radius(Square, new ConstantAngle(30)));
        Assert.Null(Radius(Square, new LinearAngle(default, 0, 150, 30, 30)));
    }

    private static double? Radius(Mesh mesh, AngleField field) =>
        new PlateModel(mesh, Stack(1, field, field.Negated()), new Method(2)).SteeringRadius;
}
