namespace PlateSweep.Plates.Laminates;

/// <summary>The plies of one material and one angle field, as the integrals of 1, z and z² through their thickness.</summary>
internal sealed record PlyGroup(Material Material, AngleField Angle, double Thickness, double FirstMoment, double SecondMoment)
{
    /// <summary>Round-off in the first moment of a symmetric stack of 10 000 plies stays below this share of h².</summary>
    private const double SymmetryTolerance = 1e-12;

    public static IReadOnlyList<PlyGroup> Gather(IReadOnlyList<Ply> plies, double totalThickness)
    {
        var sums = new OrderedDictionary<(Material Material, AngleField Angle), Integrals>();
        double bottom = -totalThickness / 2;
        foreach (var (material, thickness, angle) in plies)
        {
            double middle = bottom + thickness / 2;
            var sum = sums.GetValueOrDefault((material, angle));
            sums[(material, angle)] = new Integrals(
                sum.Thickness + thickness,
                sum.First + thickness * middle,
                sum.Second + thickness * (middle * middle + thickness * thickness / 12));
            bottom += thickness;
        }

        var groups = new List<PlyGroup>(sums.Count);
        foreach (var ((material, angle), sum) in sums)
        {
            material.Validate();
            bool isSymmetric = Math.Abs(sum.First) <= SymmetryTolerance * totalThickness * totalThickness;
            groups.Add(new PlyGroup(material, angle, sum.Thickness, isSymmetric ? 0 : sum.First, sum.Second));
        }

        return groups;
    }

    private readonly record struct Integrals(double Thickness, double First, double Second);
}
