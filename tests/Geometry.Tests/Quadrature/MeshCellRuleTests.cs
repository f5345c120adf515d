using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;

namespace PlateSweep.Geometry.Tests.Quadrature;

public class MeshCellRuleTests
{
    [Fact]
    public void Every_cell_of_a_cut_grid_gets_a_sound_rule()
    {
        var random = new Random(1);
        for (var plate = 0; plate < 30; plate++)
        {
            // Sizes in eighths make many holes tangent to grid lines.
            var center = new Point(random.Next(-3, 4), random.Next(-3, 4)) / 8;
            var radius = random.Next(1, 4) / 8.0;
            Shape outline = plate % 2 == 0 ? new Circle(default, 1) : new Rectangle(2, 2, CornerRadius: 0.3);
            Shape hole = plate % 3 == 0 ? new Ellipse(center, radius, 0.1, 7 * plate) : new Circle(center, radius);
            var mesh = Mesher.Build(new Region(outline, [new Cutout("hole", hole)]), new MeshSettings(0.5));
            for (var cell = 0; cell < mesh.Cells.Count; cell++)
            {
                RuleCheck.AssertSound(mesh.Outline(cell), 5);
                var order = random.Next(1, 11);
                var loop = SampleLoops.Interpolated(mesh.Outline(cell), order);
                var degree = 2 * order + 2;
                Assert.InRange(RuleCheck.Error(loop, AreaRule.Over(loop, degree), degree), 0, 1e-12);
            }
        }
    }

    [Fact]
    public void Corners_in_line_leave_no_weightless_points_on_the_border()
    {
        var random = new Random(2);
        for (var turn = 0; turn < 40; turn++)
        {
            var axis = Point.Direction(360 * random.NextDouble());
            var stalk = SampleLoops.Polygon(2, 0, 3, 0, 1.4, 2, 0, 0, 1, 0, 1, -1, 1.5, -0.5, 2, -1);
            var rule = AreaRule.Over(SampleLoops.Mapped(stalk, point => point.X * axis + point.Y * axis.Perpendicular), 6);
            Assert.InRange(rule.Weights.Min(), 1e-6, 1);
        }
    }
}
