using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Tests;

/// <summary>Materials, stacks and meshes in mm, N and tonnes, and the comparison that the tests share.</summary>
internal static class Samples
{
    public const double Modulus = 70000;
    public const double Poisson = 0.3;
    public const double Density = 2.7e-9;
    public const double Expansion = 23e-6;

    public static readonly Material Aluminium =
        Material.Isotropic(Modulus, Poisson) with { Density = Density, Alpha1 = Expansion, Alpha2 = Expansion };

    public static readonly Material Carbon =
        new(181000, 10273, 0.28, 7170, 6500, 3400) { Density = 1.6e-9, Alpha1 = -1e-7, Alpha2 = 3e-5 };

    public static readonly OnEdges Outline = new("outline");
    public static readonly OnEdges Left = new("left");
    public static readonly OnEdges Right = new("right");
    public static readonly OnEdges Boundary = new("boundary");

    public static Laminate Sheet(double thickness) => new([new Ply(Aluminium, thickness, new ConstantAngle(0))]);

    public static Laminate Stack(double thickness, params AngleField[] angles) =>
        new([.. angles.Select(angle => new Ply(Carbon, thickness / angles.Length, angle))]);

    public static Laminate Straight(double thickness, params double[] degrees) =>
        Stack(thickness, [.. degrees.Select(angle => new ConstantAngle(angle))]);

    public static double Rigidity(double thickness) => Modulus * Math.Pow(thickness, 3) / (12 * (1 - Poisson * Poisson));

    public static Mesh Grid(double width, double height, double size, params Cutout[] cutouts) =>
        Mesher.Build(new Region(new Rectangle(width, height), cutouts), new MeshSettings(size));

    public static Cutout Hole(double radius, Point center = default) => new("hole", new Circle(center, radius));

    public static EdgeResultants Uniform(double alongX, double alongY) => new(Outline, _ => alongX, _ => alongY, _ => 0);

    public static PlateSolution Static(PlateModel model) => PlateSolver.Solve(model, new AnalysisRequest { Static = true });

    public static StaticSolution Deform(PlateModel model) => Assert.IsType<StaticSolution>(Static(model).Static);

    public static PlateSolution Buckle(PlateModel model, int modes = 1) =>
        PlateSolver.Solve(model, new AnalysisRequest { BucklingModes = modes });

    public static PlateSolution Vibrate(PlateModel model, int modes = 1, bool isPrestressed = false) =>
        PlateSolver.Solve(model, new AnalysisRequest { VibrationModes = modes, IsPrestressed = isPrestressed });

    /// <summary>A few results of each analysis, for comparing two ways to solve one plate. Its left edge must be held.</summary>
    public static double[] KeyResults(PlateModel model, ISubMeshProvider? provider = null)
    {
        var request = new AnalysisRequest { Static = true, BucklingModes = 2, VibrationModes = 2 };
        return KeyResults(new PlateSolver().Solve(model, request, provider ?? new LocalSubMeshProvider(), default));
    }

    public static double[] KeyResults(PlateSolution solution)
    {
        var deformed = Assert.IsType<StaticSolution>(solution.Static);
        double[] statics = [deformed.StrainEnergy, deformed.MaxDeflection, deformed.ReactionOn("left").X];
        return [.. solution.BucklingFactors, .. solution.Frequencies, .. statics];
    }

    /// <summary>
    /// The lower root of Mindlin's frequency equation for mode (m, n) of a hard simply supported aluminium square.
    /// </summary>
    public static double NavierFrequency(double side, double thickness, int m = 1, int n = 1)
    {
        double wave = (m * m + n * n) * Math.Pow(Math.PI / side, 2);
        double shear = 5.0 / 6 * Aluminium.G12 * thickness;
        double mass = Density * thickness;
        double rotary = mass * thickness * thickness / 12;
        double bending = Rigidity(thickness) * wave;
        double linear = mass * (bending + shear) + rotary * shear * wave;
        double constant = shear * wave * bending;
        return Math.Sqrt(2 * constant / (linear + Math.Sqrt(linear * linear - 4 * mass * rotary * constant))) / Math.Tau;
    }

    public static void Near(double expected, double actual, double share, double? scale = null) =>
        Assert.Equal(expected, actual, share * Math.Abs(scale ?? expected));

    public static void Near(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double share)
    {
        Assert.Equal(expected.Count, actual.Count);
        Assert.All(expected.Zip(actual), pair => Near(pair.First, pair.Second, share));
    }
}
