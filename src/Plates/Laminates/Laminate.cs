using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;

namespace PlateSweep.Plates.Laminates;

public sealed record Ply(Material Material, double Thickness, AngleField Angle);

/// <summary>A stack of plies, listed from the bottom (z = −h/2).</summary>
public sealed class Laminate
{
    public const double DefaultShearFactor = 5.0 / 6;

    public Laminate(IReadOnlyList<Ply> plies, double shearFactor = DefaultShearFactor)
    {
        if (plies.Count == 0 || plies.Any(ply => !(ply.Thickness > 0 && double.IsFinite(ply.Thickness))))
        {
            throw new PlateException("A laminate needs at least one ply, and each a positive thickness.");
        }

        if (!(shearFactor > 0 && double.IsFinite(shearFactor)))
        {
            throw new PlateException($"The shear factor must be positive, but it is {shearFactor}.");
        }

        Plies = [.. plies];
        ShearFactor = shearFactor;
        Thickness = plies.Sum(ply => ply.Thickness);
        double top = -Thickness / 2;
        Heights = [top, .. plies.Select(ply => top += ply.Thickness)];
        Law = new SectionLaw(PlyGroup.Gather(Plies, Thickness), shearFactor);
    }

    public IReadOnlyList<Ply> Plies { get; }

    public double ShearFactor { get; }

    public double Thickness { get; }

    /// <summary>The z of each ply's bottom, and last of the top.</summary>
    public IReadOnlyList<double> Heights { get; }

    /// <summary>Mass per area, or null if a ply has no density.</summary>
    public double? MassPerArea => Law.Inertia?.I0;

    /// <summary>No direction has less transverse shear stiffness than this.</summary>
    internal double LeastShearStiffness =>
        ShearFactor * Plies.Sum(ply => ply.Thickness * Math.Min(ply.Material.G13, ply.Material.G23));

    internal SectionLaw Law { get; }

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
}
