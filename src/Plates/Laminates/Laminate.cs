using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;

namespace PlateSweep.Plates.Laminates;

public sealed record Ply(Material Material, double Thickness, AngleField Angle);

/// <summary>A stack of plies, listed from the bottom (z = −h/2).</summary>
public sealed class Laminate
{
    public const double DefaultShearFactor = 5.0 / 6;

    /// <summary>A stack whose materials differ more than this in transverse shear modulus is a sandwich.</summary>
    private const double SandwichContrast = 3;

    /// <summary>A shear factor that makes a sandwich more than so many times too stiff gets a warning.</summary>
    private const double ToleratedExcess = 2;

    private readonly double? _givenShearFactor;

    /// <summary>A stack with one shear factor. For a sandwich, use <see cref="Of"/>.</summary>
    public Laminate(IReadOnlyList<Ply> plies, double shearFactor = DefaultShearFactor)
        : this(shearFactor, plies)
    {
    }

    /// <param name="shearFactor">Null for the shear stiffness that equilibrium gives.</param>
    private Laminate(double? shearFactor, IReadOnlyList<Ply> plies)
    {
        if (plies.Count == 0 || plies.Any(ply => !(ply.Thickness > 0 && double.IsFinite(ply.Thickness))))
        {
            throw new PlateException("A laminate needs at least one ply, and each a positive thickness.");
        }

        if (shearFactor is { } factor && !(factor > 0 && double.IsFinite(factor)))
        {
            throw new PlateException($"The shear factor must be positive, but it is {shearFactor}.");
        }

        Plies = [.. plies];
        _givenShearFactor = shearFactor;
        Thickness = plies.Sum(ply => ply.Thickness);
        Heights = HeightsOf(Plies, Thickness);
        var groups = PlyGroup.Gather(Plies, Thickness);
        EquilibriumShear = new EquilibriumShear(Plies, Heights);
        Law = shearFactor is { } given ? new SectionLaw(groups, given) : new SectionLaw(groups, EquilibriumShear);
    }

    public IReadOnlyList<Ply> Plies { get; }

    /// <summary>Whether the transverse shear stiffness follows from equilibrium, and not from one factor.</summary>
    public bool HasEquilibriumShear => _givenShearFactor is null;

    /// <summary>
    /// With <see cref="HasEquilibriumShear"/> it is only a mean, for which steered plies are taken at 0°. See
    /// <see cref="ShearFactorsAt"/>.
    /// </summary>
    public double ShearFactor => _givenShearFactor
        ?? EquilibriumShear.StiffnessAt(null).Trace / Plies.Sum(ply => ply.Thickness * (ply.Material.G13 + ply.Material.G23));

    public double Thickness { get; }

    /// <summary>The z of each ply's bottom, and last of the top.</summary>
    public IReadOnlyList<double> Heights { get; }

    /// <summary>Mass per area, or null if a ply has no density.</summary>
    public double? MassPerArea => Law.Inertia?.I0;

    /// <summary>No direction has much less transverse shear stiffness than this.</summary>
    internal double LeastShearStiffness => _givenShearFactor is { } factor
        ? factor * Plies.Sum(ply => ply.Thickness * Math.Min(ply.Material.G13, ply.Material.G23))
        : EquilibriumShear.StiffnessAt(null).LeastEigenvalue;

    /// <summary>Whether the user has been told already what <see cref="DescribeShearExcess"/> says.</summary>
    internal bool IsShearExcessReported { get; init; }

    /// <summary>The straight lines across which the slope of some ply's angle may jump.</summary>
    internal IEnumerable<Crease> Kinks => Plies.Select(ply => ply.Angle).Distinct().SelectMany(angle => angle.Kinks).Distinct();

    internal SectionLaw Law { get; }

    internal EquilibriumShear EquilibriumShear { get; }

    /// <summary>A sandwich takes its shear stiffness from equilibrium, and any other stack has the shear factor 5/6.</summary>
    public static Laminate Of(IReadOnlyList<Ply> plies) => new(IsSandwich(plies) ? null : DefaultShearFactor, plies);

    /// <summary>A stack whose transverse shear stiffness follows from equilibrium, whether it is a sandwich or not.</summary>
    public static Laminate WithEquilibriumShear(IReadOnlyList<Ply> plies) => new(shearFactor: null, plies);

    /// <summary>The state of a ply, counted from 0 at the bottom, at a height from the mid-plane.</summary>
    /// <param name="fields">The solution at that point.</param>
    public PlyState StateOf(int ply, double height, Point point, PointFields fields) =>
        PlyState.Of(Plies[ply].Material, Point.Direction(Plies[ply].Angle.At(point)), height, fields.Strains, fields.Temperature);

    public SectionStiffness StiffnessAt(Point point)
    {
        var table = new Matrix(1, Section.Columns);
        Law.Evaluate([point], table);
        return new SectionStiffness(table);
    }

    /// <summary>The shear stiffnesses in xz and in yz, as shares of the plies' sums of modulus times thickness.</summary>
    public (double Xz, double Yz) ShearFactorsAt(Point point)
    {
        var corrected = ShearStiffnessAt(point);
        var uncorrected = UncorrectedShearStiffness(point);
        return (corrected.Xx / uncorrected.Xx, corrected.Yy / uncorrected.Yy);
    }

    internal static bool IsSandwich(IReadOnlyList<Ply> plies)
    {
        double softest = double.PositiveInfinity;
        double stiffest = 0;
        foreach (var ply in plies)
        {
            double modulus = Math.Max(ply.Material.G13, ply.Material.G23);
            softest = Math.Min(softest, modulus);
            stiffest = Math.Max(stiffest, modulus);
        }

        return stiffest > SandwichContrast * softest;
    }

    /// <summary>
    /// Says so if the given factor makes a sandwich far too stiff in some direction. Steered plies are taken at 0°.
    /// </summary>
    internal string? DescribeShearExcess()
    {
        if (_givenShearFactor is not { } factor || !IsSandwich(Plies))
        {
            return null;
        }

        double excess = factor / (UncorrectedShearStiffness(null).Inverse * EquilibriumShear.StiffnessAt(null)).LeastEigenvalue;
        return excess > ToleratedExcess
            ? $"shear factor of {factor:0.###} makes this sandwich {excess:0.#} times too stiff in transverse shear"
            : null;
    }

    internal Matrix2 ShearStiffnessAt(Point point) =>
        _givenShearFactor is { } factor ? factor * UncorrectedShearStiffness(point) : EquilibriumShear.StiffnessAt(point);

    /// <summary>Other plies, whose shear stiffness is found in the same way.</summary>
    internal Laminate With(IReadOnlyList<Ply> plies) => new(_givenShearFactor, plies);

    private static IReadOnlyList<double> HeightsOf(IReadOnlyList<Ply> plies, double thickness)
    {
        double[] heights = new double[plies.Count + 1];
        heights[0] = -thickness / 2;
        for (int ply = 0; ply < plies.Count; ply++)
        {
            heights[ply + 1] = heights[ply] + plies[ply].Thickness;
        }

        return [.. heights];
    }

    private Matrix2 UncorrectedShearStiffness(Point? point)
    {
        Matrix2 sum = default;
        foreach (var (material, thickness, angle) in Plies)
        {
            sum += thickness * Matrix2.WithAxes(angle.FibreAt(point), material.G13, material.G23);
        }

        return sum;
    }
}
