using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Geometry.Tests.Meshing;
using static PlateSweep.Geometry.Tests.Shapes.SampleRegions;

namespace PlateSweep.Geometry.Tests.Shapes;

[Trait("Category", "Quick")]
public class RegionTests
{
    private static readonly Rectangle Square = new(4, 4);

    private static readonly Dictionary<string, (Region Region, double Area, int Holes)> Plates = new()
    {
        ["turned rectangle"] = (Cut(new Rectangle(3, 2, new(5, 1), 30)), 6, 0),
        ["rounded rectangle"] = (Cut(new Rectangle(3, 2, default, 10, 0.5)), 5 + Math.PI / 4, 0),
        ["stadium"] = (Cut(new Rectangle(3, 2, CornerRadius: 1)), 2 + Math.PI, 0),
        ["turned ellipse"] = (Cut(new Ellipse(new(1, 1), 3, 0.5, 70)), 1.5 * Math.PI, 0),
        ["clockwise L"] = (Cut(new Polygon([new(0, 0), new(0, 2), new(1, 2), new(1, 1), new(3, 1), new(3, 0), new(0, 0)])), 4, 0),
        ["half disc"] =
            (Cut(new PathShape(new(1, 0), [new ArcTo(new(-1, 0), new(0, 1)), new LineTo(new(1, 0))])), Math.PI / 2, 0),
        ["parabola"] =
            (Cut(new PathShape(new(-1, 1), [new BezierTo(new(1, 1), [new(0, -1)]), new LineTo(new(-1, 1))])), 4.0 / 3, 0),
        ["overlapping holes"] = (Cut(Square, Disc(-0.5, 0, 1), Disc(0.5, 0, 1)), 16 - 4 * Math.PI / 3 - Math.Sqrt(3) / 2, 1),
        ["touching holes"] = (Cut(Square, Disc(-0.3, -0.4, 0.5), Disc(0.3, 0.4, 0.5)), 16 - Math.PI / 2, 2),
        ["hole touching within a hole"] = (Cut(Square, Disc(0, 0, 1), Disc(0.3, 0.4, 0.5)), 16 - Math.PI, 1),
        ["the same hole twice"] = (Cut(Square, Disc(0.1, 0, 1), Disc(0.1, 0, 1)), 16 - Math.PI, 1),
        ["windows sharing a side"] = (Cut(Square, new Rectangle(1, 1, new(-0.5, 0)), new Rectangle(1, 2, new(0.5, 0))), 13, 1),
        ["bitten corner"] = (Cut(Square, Disc(2, 2, 1.3)), 16 - Math.PI * 1.69 / 4, 0),
        ["notch flush with an edge"] = (Cut(Square, new Rectangle(1, 1, new(0.2, 1.5))), 15, 0),
        ["crescent"] = (Cut(Disc(0, 0, 2), Disc(0.6, 0.8, 1)), 3 * Math.PI, 1),
    };

    private static readonly Dictionary<string, (Region Region, string Shape, string Message)> Faults = new()
    {
        ["bow tie"] =
            (Cut(new Polygon([new(0, 0), new(2, 2), new(2, 0), new(0, 2)])), "outline", "crosses or touches itself at (1, 1)"),
        ["looped Bezier"] = (Cut(Square, LoopedPath()), "hole1", "'hole1' crosses or touches itself at (0, "),
        ["open path"] =
            (Cut(new PathShape(default, [new LineTo(new(1, 0)), new LineTo(new(1, 1))])), "outline", "ends at (1, 1)"),
        ["slot right across"] =
            (Cut(Square, new Rectangle(1, 5, new(1, 0))), "hole1", "'hole1' cuts the plate in two: the part at ("),
        ["inscribed hole"] = (Cut(Square, Disc(0, 0, 2)), "hole1", "cuts the plate in two"),
        ["two notches that meet"] = (Cut(Square, Disc(1, 2, 2), Disc(1, -2, 2)), "hole1", "with 'hole2' cuts the plate in two"),
        ["hole over everything"] = (Cut(Square, Disc(1, 0, 9)), "hole1", "'hole1' at (1, 0) leaves nothing"),
        ["hole equal to the outline"] = (Cut(Square, Square), "hole1", "leaves nothing"),
        ["hole beside the plate"] = (Cut(Disc(0, 0, 2), Disc(1.9, 1.9, 0.2)), "hole1", "at (1.9, 1.9) lies wholly outside"),
        ["negative radius"] = (Cut(Square, Disc(0, 0, 1), Disc(0, 0, -1)), "hole2", "has a radius of -1"),
        ["no number"] = (Cut(new Rectangle(double.NaN, 1)), "outline", "has a width of NaN"),
        ["large fillet"] = (Cut(new Rectangle(4, 2, CornerRadius: 1.5)), "outline", "half the shorter side, 1."),
        ["taken name"] = (new Region(Square, [new("left", Disc(0, 0, 1))]), "left", "Rename the cutout"),
    };

    public static TheoryData<string> PlateNames => [.. Plates.Keys];

    public static TheoryData<string> FaultNames => [.. Faults.Keys];

    [Theory]
    [MemberData(nameof(PlateNames))]
    public void A_plate_has_its_exact_area_and_its_holes(string name)
    {
        var (region, area, holes) = Plates[name];

        foreach (var kind in new[] { MeshKind.Grid, MeshKind.Voronoi })
        {
            var mesh = MeshAudit.Build(region, new(0.7) { Kind = kind });

            Assert.Equal(area, mesh.Area, 1e-12);
            Assert.Equal(holes, MeshAudit.Holes(mesh));
        }
    }

    [Theory]
    [MemberData(nameof(FaultNames))]
    public void An_impossible_plate_is_refused_by_shape_and_place(string name)
    {
        var (region, shape, message) = Faults[name];

        var fault = Assert.Throws<GeometryException>(region.Validate);

        Assert.Equal(shape, fault.ShapeName);
        Assert.Contains(message, fault.Message);
    }

    [Fact]
    public void A_notch_takes_its_length_from_the_side_that_it_cuts()
    {
        var region = Cut(Square, Disc(0, 2, 1));

        Assert.Equal(2, region.Edges(["top"]).Sum(curve => curve.Length), 1e-14);
        Assert.Equal(14, region.Edges(["outline"]).Sum(curve => curve.Length), 1e-14);
        Assert.Equal(Math.PI, region.Edges(["hole1"]).Sum(curve => curve.Length), 1e-14);
    }

    [Fact]
    public void The_sides_of_a_clockwise_polygon_keep_their_numbers_and_have_the_plate_on_the_left()
    {
        var side = Assert.Single(Cut(new Polygon([new(0, 0), new(0, 1), new(2, 0)])).Edges(["edge1"]));

        Assert.Equal((new Point(0, 1), new Point(0, 0)), (side.Start, side.End));
    }

    private static PathShape LoopedPath() =>
        new(new(-0.5, 0), [new BezierTo(new(0.5, 0), [new(2, 1), new(-2, 1)]), new LineTo(new(-0.5, 0))]);

    private static Circle Disc(double x, double y, double radius) => new(new(x, y), radius);
}
