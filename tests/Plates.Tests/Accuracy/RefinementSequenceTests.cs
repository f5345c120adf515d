using PlateSweep.Plates.Accuracy;

namespace PlateSweep.Plates.Tests.Accuracy;

[Trait("Category", "Quick")]
public class RefinementSequenceTests
{
    private static readonly PlateModel Plate = new(Grid(100, 100, 25), Sheet(1), new Method(3));
    private static readonly Mesh Windowed = Grid(100, 100, 25, new Cutout("window", new Rectangle(30, 20)));

    [Fact]
    public void Corners_are_as_strong_as_their_supports_and_anisotropy_make_them()
    {
        var hinged = Plate with { Supports = [Support.SimplySupported(Outline)] };
        Point[] Strong(PlateModel model) =>
            [.. Singularities.Of(model).Where(found => found.IsStrong).Select(found => found.At).OrderBy(at => at.Y)];

        Assert.Empty(Strong(hinged));
        Assert.Equal([new(-50, -50), new(50, 50)], Strong(hinged with { Laminate = Straight(1, 45) }));
        Assert.Equal([new(-50, -50), new(-50, 50)], Strong(Plate with { Supports = [Support.Clamped(Left)] }));
        Assert.Equal(
            [new(-50, 0)], Strong(Plate with { Supports = [Support.Symmetry(new OnEdges(["left"], point => point.Y > 0))] }));
        Assert.Equal(4, Strong(Plate with { Mesh = Windowed }).Length);
    }

    [Fact]
    public void Buckling_keeps_cells_well_above_a_tenth_of_the_thickness()
    {
        var model = Plate with { Laminate = Sheet(5), Supports = [Support.Clamped(Left)], Mesh = Windowed };
        int Levels(AnalysisRequest request) =>
            new RefinementSequence(model, new MeshSettings(25), request).Settings(8).Refinements.Max(each => each.Levels);

        // Four halvings leave 25 / 16, just above a quarter of the thickness. Without that limit, each of the six steps adds
        // 1 / λ − 0.78 levels at the window's corners, where λ = 0.6.
        Assert.Equal(4, Levels(new() { BucklingModes = 1 }));
        Assert.Equal(5, Levels(new() { Static = true }));
    }
}
