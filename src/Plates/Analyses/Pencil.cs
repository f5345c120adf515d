using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// K x = λ B x as the symmetric operator L⁻¹ B L⁻ᵀ with eigenvalues 1 / λ, where L L' is the factor at hand. Rigid motions R
/// that were pinned in K but have inertia in B are condensed out exactly, by subtracting Z (R' B R)⁻¹ Z' with Z = L⁻¹ B R.
/// The parts hold their rows of each vector, and this object those of the interface.
/// </summary>
internal sealed class Pencil : IKrylovSpace
{
    private readonly Plate _plate;
    private readonly Parts _parts;
    private readonly InterfaceSystem _interface;
    private readonly VectorStore _shared;

    /// <summary>(R' B R)⁻¹. The columns of Z are stored ahead of the caller's vectors.</summary>
    private Matrix _condensation = new(0, 0);
    private Matrix _condensed = new(RigidMotions.Count, 0);

    public Pencil(Plate plate, FieldSet fields, EigenMatrix matrix)
    {
        (_plate, _parts, _interface, _shared) = (plate, plate.Parts, plate.Interface(fields), plate.Workspace.Vectors);
        Dimension = _interface.Rows + _parts.Ask((part, _) => part.BeginEigenproblem(fields, matrix)).Sum(length => (long)length);
        _shared.Reset(_interface.Rows);
    }

    public long Dimension { get; }

    private int Reserved => _condensation.Rows;

    public void CondenseOut(IReadOnlyList<double[]> motions)
    {
        if (motions.Count > 0)
        {
            _condensation = LinearSystem.Solve(Load(motions, 0), Matrix.Identity(motions.Count));
            _condensed = FreeMotions.Stack(motions);
        }
    }

    /// <summary>The mode L⁻ᵀ v − R (R' B R)⁻¹ Z' v of an eigenvector v, or null if no modes are wanted.</summary>
    public Deformation? Mode(int vector)
    {
        if (!_plate.KeepsModes)
        {
            return null;
        }

        double[] motion = new double[RigidMotions.Count];
        if (Reserved > 0)
        {
            var products = new Matrix(Reserved, 1);
            InnerProducts(-Reserved, vector, products);
            motion = Products.Multiply(_condensed, Products.Multiply(_condensation, products)).Data;
        }

        int shape = _plate.NextShape();
        double[][] values = _interface.Backward(_shared.Vectors(Reserved + vector, 1));
        _parts.Tell((part, index) => part.KeepMode(shape, Reserved + vector, values[index], motion));
        return new Deformation(_plate, shape);
    }

    /// <summary>
    /// r' B K⁻¹ B r: how much stiffness a motion loses, to second order, through the deflections that B couples to it.
    /// </summary>
    public double Coupling(double[] motion, int spare)
    {
        var product = new Matrix(1, 1);
        Load([motion], Reserved + spare);
        InnerProducts(spare, spare, product);
        return product[0, 0];
    }

    public void Randomize(int first, int count, int seed)
    {
        int streams = _parts.Count + 1;
        _parts.Tell((part, index) => part.Randomize(Reserved + first, count, seed * streams + index));
        _shared.Randomize(Reserved + first, count, seed * streams + _parts.Count);
    }

    public void Apply(int source, int target, int count)
    {
        double[][] values = _interface.Backward(_shared.Vectors(Reserved + source, count));
        double[][] forces = _parts.Ask((part, index) => part.Apply(Reserved + source, Reserved + target, count, values[index]));
        _interface.Forward(forces, _shared.Vectors(Reserved + target, count));
        if (Reserved > 0)
        {
            Matrix products = new(Reserved, count), factors = new(Reserved, count);
            InnerProducts(-Reserved, source, products);
            Products.Multiply(_condensation, products, factors, -1);
            Combine(-Reserved, factors, target, 1);
        }
    }

    public void InnerProducts(int first, int otherFirst, Matrix products)
    {
        var (rows, columns) = (products.Rows, products.Columns);
        double[] sum = _parts.Sum((part, _) => part.InnerProducts(Reserved + first, rows, Reserved + otherFirst, columns));
        _shared.InnerProducts(Reserved + first, Reserved + otherFirst, products);
        for (int column = 0; column < columns; column++)
        {
            Vectors.AddScaled(1, sum.AsSpan(column * rows, rows), products.Column(column));
        }
    }

    public void Combine(int first, Matrix coefficients, int target, double keep)
    {
        var flat = coefficients.Clone();
        _parts.Tell((part, _) => part.Combine(Reserved + first, flat.Rows, flat.Data, Reserved + target, keep));
        _shared.Combine(Reserved + first, flat, Reserved + target, keep);
    }

    /// <summary>Stores L⁻¹ B R from a place on, and returns R' B R.</summary>
    private Matrix Load(IReadOnlyList<double[]> motions, int place)
    {
        double[] stacked = FreeMotions.Stack(motions).Data;
        double[][] answers = _parts.Ask((part, _) => part.ApplyToMotions(stacked, place));
        _interface.Forward(answers, _shared.Vectors(place, motions.Count));
        var products = new Matrix(motions.Count, motions.Count);
        Array.ForEach(answers, answer => Vectors.AddScaled(1, answer.AsSpan(^products.Data.Length), products.Data));
        return products;
    }
}
