using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>
/// A seeded plate about 100 across: its shape, cutouts, stack, supports, slenderness and analysis are all drawn at random.
/// </summary>
internal sealed class RandomPlate
{
    private const double Size = 100;

    private static readonly Material Carbon =
        new(150000, 9000, 0.3, 5000, 5000, 3200) { Density = 1.6e-9, Alpha1 = -1e-7, Alpha2 = 3e-5 };
    private static readonly Material Metal =
        Material.Isotropic(70000, 0.3) with { Density = 2.7e-9, Alpha1 = 2e-5, Alpha2 = 2e-5 };

    private readonly Random _random;
    private readonly List<string> _words = [];
    private readonly Laminate _laminate;
    private readonly List<Support> _supports = [];
    private readonly List<Load> _loads = [];

    public RandomPlate(int seed)
    {
        _random = new Random(seed * 7919 + 1);
        Region = DrawRegion();
        _laminate = DrawLaminate(Size / Math.Pow(10, Between(1, 4)));
        _words.Add($"a/h={Size / _laminate.Thickness:F0}");
        Request = (seed % 3) switch
        {
            0 => new AnalysisRequest { Static = true },
            1 => new AnalysisRequest { BucklingModes = 2 },
            _ => new AnalysisRequest { VibrationModes = 4 },
        };
        DrawSupportsAndLoads();
    }

    public Region Region { get; }

    public AnalysisRequest Request { get; }

    public string Description => string.Join(" ", _words);

    public PlateModel On(Mesh mesh, int order) =>
        new(mesh, _laminate, new Method(order)) { Supports = _supports, Loads = _loads };

    /// <summary>What a user of this analysis would ask for.</summary>
    public static double[] Results(PlateSolution solution) => solution switch
    {
        { Frequencies.Count: > 0 } => [.. solution.Frequencies],
        { BucklingFactors.Count: > 0 } => [.. solution.BucklingFactors],
        { Static: { } deformed } => [deformed.MaxDeflection, deformed.StrainEnergy],
        _ => [],
    };

    private double Between(double low, double high) => low + (high - low) * _random.NextDouble();

    private T Choose<T>(params (string Word, Func<T> Make)[] choices)
    {
        var (word, make) = choices[_random.Next(choices.Length)];
        _words.Add(word);
        return make();
    }

    private Region DrawRegion()
    {
        var height = Size * Between(0.4, 1);
        var skew = Between(10, 50);
        var outline = Choose<Shape>(
            ("rectangle", () => new Rectangle(Size, height)),
            ("rounded", () => new Rectangle(Size, height, default, Between(0, 90), Between(3, 15))),
            ("ellipse", () => new Ellipse(default, Size / 2, height / 2, Between(0, 90))),
            ("skew", () => new Polygon(
                [new(-50, -height / 2), new(50 - skew, -height / 2), new(50, height / 2), new(skew - 50, height / 2)])),
            ("polygon", () => new Polygon(
                [.. Enumerable.Range(0, 5).Select(corner => Between(35, 55) * Point.Direction(72 * corner + Between(-15, 15)))])),
            ("L", () => new Polygon(
                [new(-50, -40), new(50, -40), new(50, skew / 2), new(skew / 2, skew / 2), new(skew / 2, 50), new(-50, 50)])));
        var region = new Region(outline, []);
        var cutoutsLeft = _random.Next(3);
        for (var attempt = 0; attempt < 50 && cutoutsLeft > 0; attempt++)
        {
            var center = new Point(Between(-35, 35), Between(-25, 25));
            var radius = 2 * Math.Pow(8, _random.NextDouble());
            var edges = region.Edges([MeshEdge.BoundaryName]);
            var nearest = edges.MinBy(edge => edge.DistanceTo(center)) ?? edges[0];
            if (nearest.DistanceTo(center) > 1.5 * radius + 1
                && Mesher.Build(region, new MeshSettings(Size)).CellsAt(center).Count > 0)
            {
                var shape = Choose<Shape>(
                    ("hole", () => new Circle(center, radius)),
                    ("oval", () => new Ellipse(center, radius, radius * Between(0.3, 0.8), Between(0, 180))),
                    ("window", () => new Rectangle(2 * radius, radius * Between(0.8, 2), center, Between(0, 90))));
                region = region with { Cutouts = [.. region.Cutouts, new Cutout($"cutout{cutoutsLeft}", shape)] };
                cutoutsLeft--;
            }
        }

        return region;
    }

    private Laminate DrawLaminate(double thickness)
    {
        AngleField steered = new LinearAngle(default, _random.Next(4) * 30, Size / 2, Between(0, 90), Between(0, 90));
        AngleField straight = new ConstantAngle(Between(-90, 90));
        Laminate Of(Material material, params AngleField[] angles) =>
            new([.. angles.Select(angle => new Ply(material, thickness / angles.Length, angle))]);
        return Choose<Laminate>(
            ("metal", () => Of(Metal, straight)),
            ("off-axis", () => Of(Carbon, straight)),
            ("steered", () => Of(Carbon, steered, steered.Negated(), steered.Negated(), steered)),
            ("steered-unsymmetric", () => Of(Carbon, steered, straight, steered.Negated())),
            ("unsymmetric", () => Of(Carbon, straight, new ConstantAngle(0), new ConstantAngle(90))));
    }

    private void DrawSupportsAndLoads()
    {
        var outline = new OnEdges("outline");
        var sides = Region.Outline.EdgeNames;
        Place Side(int index) => sides.Count > 0 ? new OnEdges(sides[index]) : outline;
        _supports.AddRange(Choose<Support[]>(
            ("clamped", () => [Support.Clamped(outline)]),
            ("hard", () => [Support.SimplySupported(outline)]),
            ("soft", () => [new(outline, [Component.W])]),
            ("cantilever", () => [Support.Clamped(Side(0))]),
            ("mixed", () => [Support.Clamped(Side(0)), Support.SimplySupported(Side(2))])));
        if (Request.BucklingModes == 0)
        {
            _loads.Add(new AreaLoad(Field.W, point => 1 + point.X / Size));
        }
        else if (_supports[0].Components.Contains(Component.U) && _supports[0].Place == outline)
        {
            _loads.Add(new TemperatureRise(_ => 1));
        }
        else
        {
            var across = Between(-1, 0.5);
            var shear = Between(-1, 1);
            _loads.Add(new EdgeResultants(outline, _ => -1, _ => across, _ => shear));
        }
    }
}
