namespace PlateSweep.Plates.Tests.Analyses;

[Trait("Category", "Quick")]
public sealed class CornerReactionTests
{
    private static readonly string[] Sides = ["left", "right", "bottom", "top"];
    private static readonly PlateModel Square = new(Grid(300, 300, 150), Sheet(1), new Method(4));

    [Fact]
    public void A_post_on_a_corner_is_shared_equally_between_its_two_edges()
    {
        Point[] corners = [new(-150, -150), new(150, -150), new(150, 150), new(-150, 150)];
        var solution = Deform(Square with
        {
            Supports = [.. corners.Select(corner => new Support(new AtPoint(corner), [Component.W]))],
            Loads = [new AreaLoad(Field.W, _ => 0.001)],
        });

        Near([-22.5, -22.5, -22.5, -22.5], [.. Sides.Select(side => solution.ReactionOn(side).Z)], 1e-8);
        Near(-90, solution.ReactionOn("outline").Z, 1e-8);
    }

    [Fact]
    public void Only_the_direction_that_no_edge_holds_is_shared_equally()
    {
        var solution = Deform(Square with
        {
            Supports = [new(Left, [Component.U]), new(new AtPoint(new(-150, -150)), [Component.V])],
            Loads = [new AreaLoad(Field.U, _ => 0.002), new AreaLoad(Field.V, _ => 0.001)],
        });

        Near([-180, -45], [solution.ReactionOn("left").X, solution.ReactionOn("left").Y], 1e-8);
        Near(0, solution.ReactionOn("bottom").X, 1e-8, scale: 180);
        Near(-45, solution.ReactionOn("bottom").Y, 1e-8);
    }
}
