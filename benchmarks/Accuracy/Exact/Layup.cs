using MathNet.Numerics.LinearAlgebra;
using PlateSweep.Benchmarks.Accuracy.Cases;

namespace PlateSweep.Benchmarks.Accuracy.Exact;

/// <summary>A symmetric stack of equal plies in classical lamination theory, with none of the product's code.</summary>
/// <param name="Angles">Of all plies, in degrees.</param>
internal sealed record Layup(Lamina Lamina, double Thickness, params double[] Angles)
{
    private const double ShearFactor = 5.0 / 6;

    public string Text => $$"""
        {{Lamina.Text}}
        laminate: {material: ply, ply_thickness: {{PlyThickness}}, layup: "[{{string.Join('/', Angles)}}]"}
        """;

    public Matrix<double> Membrane => Integrate(z => z);

    private double PlyThickness => Thickness / Angles.Length;

    /// <summary>A stack whose axes are those of the plate, as the series of Navier and Lévy need.</summary>
    public static Layup DrawOrthotropic(Draw draw, double thickness) => draw.Choose<Layup>(
        ("metal", () => new(Lamina.Metal, thickness, 0)),
        ("unidirectional", () => new(Lamina.Carbon, thickness, draw.OneOf(0, 90))),
        ("cross-ply", () => new(Lamina.Carbon, thickness, draw.OneOf<double[]>([0, 90, 90, 0], [90, 0, 0, 90]))));

    /// <summary>Holds for plies at 0° and 90° only.</summary>
    public Rigidities Rigidities()
    {
        var bending = Integrate(z => z * z * z / 3);
        double Shear(double axis) => ShearFactor * PlyThickness * Angles.Sum(angle => angle == axis ? Lamina.G12 : Lamina.G23);
        return new Rigidities(bending[0, 0], bending[0, 1], bending[1, 1], bending[2, 2], Shear(0), Shear(90));
    }

    /// <summary>For each angle, the map from the membrane forces to the stresses in the ply's axes.</summary>
    public List<Matrix<double>> StressMaps() =>
        [.. Angles.Distinct().Select(angle => PlyStiffness() * StrainRotation(angle) * Membrane.Inverse())];

    private static Matrix<double> StrainRotation(double degrees)
    {
        var (s, c) = double.SinCosPi(degrees / 180);
        return CreateMatrix.DenseOfRowArrays(
            [c * c, s * s, s * c],
            [s * s, c * c, -s * c],
            [-2 * s * c, 2 * s * c, c * c - s * s]);
    }

    private Matrix<double> PlyStiffness()
    {
        var coupling = -Lamina.Nu12 / Lamina.E1;
        double[][] compliance = [[1 / Lamina.E1, coupling, 0], [coupling, 1 / Lamina.E2, 0], [0, 0, 1 / Lamina.G12]];
        return CreateMatrix.DenseOfRowArrays(compliance).Inverse();
    }

    /// <summary>The plies' stiffness in the plate's axes, integrated with a weight that is given by its primitive.</summary>
    private Matrix<double> Integrate(Func<double, double> primitive)
    {
        var sum = CreateMatrix.Dense<double>(3, 3);
        foreach (var (ply, angle) in Angles.Index())
        {
            var bottom = ply * PlyThickness - Thickness / 2;
            var rotation = StrainRotation(angle);
            sum += (primitive(bottom + PlyThickness) - primitive(bottom)) * rotation.Transpose() * PlyStiffness() * rotation;
        }

        return sum;
    }
}

/// <summary>The bending and transverse shear stiffness of a specially orthotropic plate.</summary>
internal sealed record Rigidities(double D11, double D12, double D22, double D66, double Sx, double Sy);
