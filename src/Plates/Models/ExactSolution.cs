using PlateSweep.Geometry;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Models;

/// <summary>
/// A known static solution, against which a model's error is measured. Its functions are called from several threads.
/// </summary>
/// <param name="Value">A field at a point.</param>
/// <param name="Gradient">The field's derivatives along x and y.</param>
public sealed record ExactSolution(Func<Field, Point, double> Value, Func<Field, Point, Point> Gradient)
{
    /// <summary>The eight strains, in the order of <see cref="Section"/>.</summary>
    internal double[] Strains(Point point)
    {
        double[] strains = new double[Section.Strains];
        strains[Section.Shear] = Value(Field.ThetaX, point);
        strains[Section.Shear + 1] = Value(Field.ThetaY, point);
        for (var field = Field.U; field <= Field.ThetaY; field++)
        {
            var gradient = Gradient(field, point);
            strains[Kinematics.StrainOf(field, 0)] += gradient.X;
            strains[Kinematics.StrainOf(field, 1)] += gradient.Y;
        }

        if (!strains.All(double.IsFinite))
        {
            throw new PlateException($"The exact solution has no finite strain at {point}. It must be smooth inside the plate.");
        }

        return strains;
    }
}
