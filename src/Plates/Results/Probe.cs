using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Results;

/// <summary>
/// What a result reads of a static solution at one point, to first order: a weighted sum of its fields and strains.
/// </summary>
/// <param name="Fields">The weights of the five fields.</param>
/// <param name="Strains">Those of the eight strains.</param>
internal sealed record Probe(Point At, double[] Fields, double[] Strains)
{
    public bool ReadsStress => Strains.AsSpan().ContainsAnyExcept(0);

    public bool ReadsShear => Strains.AsSpan(Section.Shear).ContainsAnyExcept(0);

    /// <param name="quantity">A linear function of the solution at that point.</param>
    public static Probe Of(Point at, Laminate laminate, Func<PointFields, double> quantity)
    {
        const int Count = FieldSets.FieldCount + Section.Strains;
        var units = Matrix.Identity(Count);
        var fields = units.ColumnRange(0, FieldSets.FieldCount);
        var strains = units.ColumnRange(FieldSets.FieldCount, Section.Strains);
        var solutions = CellFields.Compose([.. Enumerable.Repeat(at, Count)], laminate.Law, fields, strains, new double[Count]);
        double[] weights = [.. solutions.Select(quantity)];
        return new Probe(at, weights[..FieldSets.FieldCount], weights[FieldSets.FieldCount..]);
    }

    public bool Reads(FieldSet fields) =>
        Fields.AsSpan((int)fields.First, fields.Count).ContainsAnyExcept(0)
        || (fields.Contains(Field.U) && Strains.AsSpan(0, Section.Curvature).ContainsAnyExcept(0))
        || (fields.Contains(Field.W) && Strains.AsSpan(Section.Curvature).ContainsAnyExcept(0));

    /// <summary>The most that it reads of an error whose energy per area is 1, in the plane and in bending.</summary>
    public (double Membrane, double Bending) Sensitivity(Laminate laminate)
    {
        var section = laminate.StiffnessAt(At);
        double Squared(IReadOnlyList<IReadOnlyList<double>> stiffness, int first)
        {
            var weights = new Matrix(Strains[first..(first + stiffness.Count)], stiffness.Count, 1);
            var matrix = new Matrix([.. stiffness.SelectMany(row => row)], stiffness.Count, stiffness.Count);
            return Vectors.Dot(weights.Data, LinearSystem.Solve(matrix, weights).Data);
        }

        double bending = Squared(section.D, Section.Curvature) + Squared(section.S, Section.Shear);
        return (Math.Sqrt(Squared(section.A, Section.Membrane)), Math.Sqrt(bending));
    }

    public Probe Times(double factor) =>
        new(At, [.. Fields.Select(weight => factor * weight)], [.. Strains.Select(weight => factor * weight)]);
}
