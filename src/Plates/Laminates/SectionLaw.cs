using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.Laminates;

/// <summary>The integrals of density times 1, z and z² through the thickness.</summary>
internal readonly record struct Inertia(double I0, double I1, double I2);

/// <summary>
/// A laminate's stiffness and thermal resultants as functions of the position. They are linear in the harmonics
/// cos 2t, sin 2t, cos 4t and sin 4t of each ply angle t, so a <see cref="Section"/> table is one matrix product:
/// harmonics (points × 1 + 4 fields) times coefficients (1 + 4 fields × columns). The one exception is a shear
/// stiffness from equilibrium, which is not linear in the plies.
/// </summary>
internal sealed class SectionLaw
{
    private const int Harmonics = 4;

    private readonly AngleField[] _fields;
    private readonly Matrix _coefficients;

    /// <summary>Null unless the shear stiffness follows from equilibrium and varies over the plate.</summary>
    private readonly EquilibriumShear? _steeredShear;

    public SectionLaw(IReadOnlyList<PlyGroup> groups, EquilibriumShear shear)
        : this(groups, shearFactor: 0)
    {
        if (_fields.Length > 0)
        {
            _steeredShear = shear;
        }
        else
        {
            SetShear(_coefficients, 0, shear.StiffnessAt(null));
        }
    }

    public SectionLaw(IReadOnlyList<PlyGroup> groups, double shearFactor)
    {
        _fields = [.. groups.Select(group => group.Angle).Where(angle => angle is not ConstantAngle).Distinct()];
        _coefficients = new Matrix(1 + Harmonics * _fields.Length, Section.Columns);
        foreach (var group in groups)
        {
            Add(group.Angle, Expand(group, shearFactor));
            var (along, across) = group.Material.ThermalStress;
            ThermalEnergy += group.Thickness * (along * group.Material.Alpha1 + across * group.Material.Alpha2) / 2;
        }

        IsCoupled = groups.Any(group => group.FirstMoment != 0);
        if (groups.All(group => group.Material.Density is not null))
        {
            double Integral(Func<PlyGroup, double> moment) => groups.Sum(group => group.Material.Density * moment(group) ?? 0);
            Inertia = new Inertia(
                Integral(group => group.Thickness), Integral(group => group.FirstMoment), Integral(group => group.SecondMoment));
        }
    }

    /// <summary>False if B, I1 and the thermal moments are zero everywhere, so that membrane and bending are separate.</summary>
    public bool IsCoupled { get; }

    /// <summary>The different angle fields that are not constant.</summary>
    public IReadOnlyList<AngleField> SteeredFields => _fields;

    /// <summary>
    /// The one direction along which the section varies: zero if it is constant, and null if there may be several.
    /// </summary>
    public Point? Axis
    {
        get
        {
            if (_fields.Length == 0)
            {
                return default(Point);
            }

            if (_fields[0] is not LinearAngle first)
            {
                return null;
            }

            bool IsParallel(AngleField angle) => angle is LinearAngle other && (other.AxisDegrees - first.AxisDegrees) % 180 == 0;
            return _fields.All(IsParallel) ? Point.Direction(first.AxisDegrees) : null;
        }
    }

    /// <summary>Null if a ply has no density.</summary>
    public Inertia? Inertia { get; }

    /// <summary>The strain energy per area of a plate that is held still and heated by one degree.</summary>
    public double ThermalEnergy { get; }

    /// <summary>Fills a <see cref="Section"/> table, one row for each point.</summary>
    public void Evaluate(ReadOnlySpan<Point> points, Matrix table)
    {
        using var harmonics = new RentedMatrix(points.Length, _coefficients.Rows);
        harmonics.Matrix.Column(0).Fill(1);
        for (int field = 0; field < _fields.Length; field++)
        {
            FillHarmonics(_fields[field], points, harmonics.Matrix.ColumnRange(1 + Harmonics * field, Harmonics));
        }

        Products.Multiply(harmonics.Matrix, _coefficients, table);
        if (_steeredShear is not null)
        {
            for (int row = 0; row < points.Length; row++)
            {
                SetShear(table, row, _steeredShear.StiffnessAt(points[row]));
            }
        }
    }

    private static void SetShear(Matrix table, int row, Matrix2 stiffness)
    {
        table[row, Section.S] = stiffness.Xx;
        table[row, Section.S + 1] = stiffness.Yy;
        table[row, Section.S + 2] = stiffness.Xy;
    }

    private static void FillHarmonics(AngleField field, ReadOnlySpan<Point> points, Matrix harmonics)
    {
        var cos2 = harmonics.Column(0);
        var sin2 = harmonics.Column(1);
        var cos4 = harmonics.Column(2);
        var sin4 = harmonics.Column(3);

        // The column of cos 4t is filled last, so until then it can hold the angles.
        var doubledAngles = cos4;
        for (int index = 0; index < points.Length; index++)
        {
            double degrees = field.At(points[index]);
            if (!double.IsFinite(degrees))
            {
                throw new PlateException($"A ply angle is {degrees} at {points[index]}. It must be a number all over the plate.");
            }

            doubledAngles[index] = degrees * (Math.PI / 90);
        }

        Vectors.SinCos(doubledAngles, sin2, cos2);
        for (int index = 0; index < points.Length; index++)
        {
            cos4[index] = (cos2[index] - sin2[index]) * (cos2[index] + sin2[index]);
            sin4[index] = 2 * sin2[index] * cos2[index];
        }
    }

    /// <summary>Straight plies go wholly into the constant row; a steered one has its own four rows as well.</summary>
    private void Add(AngleField angle, Matrix expansion)
    {
        int firstRow = 1 + Harmonics * Array.IndexOf(_fields, angle);
        var fixedHarmonics = new Matrix(1, Harmonics);
        if (angle is ConstantAngle)
        {
            FillHarmonics(angle, [default], fixedHarmonics);
        }

        for (int column = 0; column < Section.Columns; column++)
        {
            _coefficients[0, column] += expansion[0, column];
            for (int harmonic = 0; harmonic < Harmonics; harmonic++)
            {
                if (angle is ConstantAngle)
                {
                    _coefficients[0, column] += fixedHarmonics[0, harmonic] * expansion[1 + harmonic, column];
                }
                else
                {
                    _coefficients[firstRow + harmonic, column] += expansion[1 + harmonic, column];
                }
            }
        }
    }

    /// <summary>
    /// A group's share of each section column, as factors of 1, cos 2t, sin 2t, cos 4t and sin 4t (5 × columns).
    /// u1 to u5 are the stiffness invariants of Tsai and Pagano.
    /// </summary>
    private static Matrix Expand(PlyGroup group, double shearFactor)
    {
        var material = group.Material;
        var (q11, q22, q12) = material.ReducedStiffness;
        double q66 = material.G12;
        double u1 = (3 * q11 + 3 * q22 + 2 * q12 + 4 * q66) / 8;
        double u2 = (q11 - q22) / 2;
        double u3 = (q11 + q22 - 2 * q12 - 4 * q66) / 8;
        double u4 = (q11 + q22 + 6 * q12 - 4 * q66) / 8;
        double u5 = (u1 - u4) / 2;
        var expansion = new Matrix(1 + Harmonics, Section.Columns);

        void Set(int column, double weight, params ReadOnlySpan<double> factors) =>
            Vectors.AddScaled(weight, factors, expansion.Column(column)[..factors.Length]);

        void SetStiffness(int first, double weight)
        {
            Set(first + 0, weight, u1, u2, 0, u3, 0);
            Set(first + 1, weight, u1, -u2, 0, u3, 0);
            Set(first + 2, weight, u5, 0, 0, -u3, 0);
            Set(first + 3, weight, u4, 0, 0, -u3, 0);
            Set(first + 4, weight, 0, 0, u2 / 2, 0, u3);
            Set(first + 5, weight, 0, 0, u2 / 2, 0, -u3);
        }

        void SetTensor(int first, double weight, (double Along, double Across) principal)
        {
            double mean = (principal.Along + principal.Across) / 2;
            double radius = (principal.Along - principal.Across) / 2;
            Set(first + 0, weight, mean, radius);
            Set(first + 1, weight, mean, -radius);
            Set(first + 2, weight, 0, 0, radius);
        }

        SetStiffness(Section.A, group.Thickness);
        SetStiffness(Section.B, group.FirstMoment);
        SetStiffness(Section.D, group.SecondMoment);
        SetTensor(Section.S, shearFactor * group.Thickness, (material.G13, material.G23));
        SetTensor(Section.Thermal + Section.Membrane, group.Thickness, material.ThermalStress);
        SetTensor(Section.Thermal + Section.Curvature, group.FirstMoment, material.ThermalStress);
        return expansion;
    }
}
