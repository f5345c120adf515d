using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>
/// A virtual element on one cell. A formulation supplies three projections and a stabilization; every matrix and load
/// follows from them in the same way.
/// </summary>
internal abstract class Element
{
    /// <summary>The c of the geometric stiffness. At 1, false modes were left on meshes of a few cells.</summary>
    private const double TensionWeight = 3;

    /// <summary>The columns Nxx, Nyy and Nxy of a table of membrane forces, as a tensor.</summary>
    private static readonly int[,] ForceTensor = { { 0, 2 }, { 2, 1 } };

    private readonly Point[] _samples;
    private Matrix? _ownTable;
    private SectionLaw? _law;

    /// <param name="edgeSamples">Points of the boundary at which the formulation needs the stiffness.</param>
    protected Element(PlacedCell cell, IEnumerable<Point> edgeSamples)
    {
        Cell = cell;
        _samples = [.. cell.Samples, .. edgeSamples];
    }

    public PlacedCell Cell { get; }

    public CellSpace Space => Cell.Space;

    public ElementLayout Layout => Space.Layout;

    /// <summary>The cell's section, as of the last <see cref="Bind"/>.</summary>
    public SectionLaw Law => _law ?? throw Unbound();

    /// <summary>The <see cref="Section"/> table at the points of the area rule.</summary>
    public Matrix AreaTable => Table.RowRange(0, Cell.Samples.Length);

    /// <summary>The eight strains, in the order of <see cref="Section"/>.</summary>
    public abstract Projection Strains { get; }

    /// <summary>The five fields.</summary>
    public abstract Projection Values { get; }

    /// <summary>The gradient of W.</summary>
    public abstract Projection Slopes { get; }

    /// <summary>Roughly the memory that this element shares with no other.</summary>
    public virtual long Bytes => sizeof(double) * (long)_samples.Length * (Section.Columns + 4);

    /// <summary>The <see cref="Section"/> table at the formulation's points of the boundary.</summary>
    protected Matrix EdgeTable => Table.RowRange(Cell.Samples.Length, Table.Rows - Cell.Samples.Length);

    /// <summary>The matrix of ∮ (w − Pw)², with the scalar projection P.</summary>
    protected abstract Matrix DeflectionJump { get; }

    private Matrix Table { get; set; }

    /// <summary>Takes on a layup. All that follows is for it.</summary>
    public virtual void Bind(SectionLaw law)
    {
        _ownTable ??= new Matrix(_samples.Length, Section.Columns);
        _law = law;
        Table = _ownTable.Value;
        law.Evaluate(_samples, Table);
    }

    /// <summary>
    /// Takes on the layup of a twin, which has the same shape and section. Only the twin can then give the stiffness.
    /// </summary>
    public virtual void BindLike(Element twin)
    {
        _law = twin.Law;
        Table = twin.Table;
    }

    /// <summary>Adds a set's stiffness, which is ∫ strain' C strain plus the stabilization, to a lower triangle.</summary>
    /// <param name="lower">It must be zero, because a stabilization may take its scale from what it finds there.</param>
    public void AddStiffness(FieldSet fields, EnergyForm form, Matrix lower)
    {
        form.Add(Space, Strains, AreaTable, Section.Stiffness, (fields.First, fields.Last), lower);
        Stabilize(fields, lower);
    }

    /// <summary>Adds ∫ ∇w' N ∇w + c N⁺ (p / h) ∮ (w − Pw)² to a lower triangle that starts with the unknowns of W.</summary>
    /// <remarks>
    /// The projected slope is no gradient, so a cell has shapes that slope along a compression and not along the tension beside
    /// it. Without the second term they would escape the tension's stiffening, and buckle far too early.
    /// </remarks>
    /// <param name="forces">Nxx, Nyy and Nxy at the quadrature points.</param>
    /// <param name="tension">N⁺, the largest principal tension among them.</param>
    public void AddGeometricStiffness(Matrix forces, double tension, EnergyForm form, Matrix lower)
    {
        form.Add(Space, Slopes, forces, ForceTensor, (Field.W, Field.W), lower);
        if (tension > 0)
        {
            Scaling.Add(TensionWeight * tension * Space.Order / Space.Width, DeflectionJump, lower);
        }
    }

    /// <summary>
    /// Adds M motions to the forces, where M is the matrix of ∫ I0 (u² + v² + w²) + 2 I1 (u θx + v θy) + I2 (θx² + θy²).
    /// </summary>
    public void AddInertiaForces(FieldSet fields, Matrix motions, Matrix forces)
    {
        var inertia = Law.Inertia ?? default;
        int size = Values.Size;
        using var scratch = new RentedMatrix(FieldSets.FieldCount * size, motions.Columns);
        Values.Apply(fields, motions, scratch.Matrix);
        double i0 = inertia.I0 * Space.Area;
        double i1 = inertia.I1 * Space.Area;
        double i2 = inertia.I2 * Space.Area;
        for (int column = 0; column < motions.Columns; column++)
        {
            var coefficients = scratch.Matrix.Column(column);
            var shifts = coefficients[..(2 * size)];
            var rotations = coefficients[(3 * size)..];
            Vectors.Scale(i0, coefficients.Slice(2 * size, size));
            for (int index = 0; index < shifts.Length; index++)
            {
                double shift = shifts[index];
                double rotation = rotations[index];
                shifts[index] = i0 * shift + i1 * rotation;
                rotations[index] = i1 * shift + i2 * rotation;
            }
        }

        Values.AddTransposed(fields, scratch.Matrix, forces);
    }

    /// <summary>A column of the <see cref="Section"/> table, averaged over the cell.</summary>
    public double Mean(int column) => Vectors.Dot(Space.Rule.Weights, Table.Column(column)) / Space.Area;

    /// <summary>
    /// The scale of a field's stiffness, from the cell's mean section: A for U and V, D for the rotations, and
    /// 1 / (1 / S + (h / p)² / D) for W, which keeps thin plates from locking. None changes when the axes turn.
    /// </summary>
    public double TypicalStiffness(Field field)
    {
        double Isotropic(int first) => (Mean(first) + Mean(first + 1) + 2 * Mean(first + 2)) / 4;
        double spacing = Space.Width / Space.Order;
        return field switch
        {
            Field.U or Field.V => Isotropic(Section.A),
            Field.W => 1 / (2 / (Mean(Section.S) + Mean(Section.S + 1)) + spacing * spacing / Isotropic(Section.D)),
            _ => Isotropic(Section.D),
        };
    }

    protected static InvalidOperationException Unbound() => new("The element has no layup yet.");

    /// <summary>Adds to the lower triangle what holds the functions that the projected strains do not see.</summary>
    protected abstract void Stabilize(FieldSet fields, Matrix lower);
}
