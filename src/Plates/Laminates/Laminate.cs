using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;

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
        Law = new SectionLaw(PlyGroup.Gather(Plies, Thickness), shearFactor);
    }

    public IReadOnlyList<Ply> Plies { get; }

    public double ShearFactor { get; }

    public double Thickness { get; }

    /// <summary>Mass per area, or null if a ply has no density.</summary>
    public double? MassPerArea => Law.Inertia?.I0;

    internal SectionLaw Law { get; }

    public SectionStiffness StiffnessAt(Point point)
    {
        var table = new Matrix(1, Section.Columns);
        Law.Evaluate([point], table);
        return new SectionStiffness(table);
    }
}
