using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Eigen;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.Results;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The matrix pencil K x = λ B x, as the symmetric operator L⁻¹ B L⁻ᵀ with eigenvalues 1 / λ, where L L' is the factor at hand.
/// Rigid motions R that were pinned in K but have inertia in B are condensed out exactly, by subtracting Z (R' B R)⁻¹ Z' with
/// Z = L⁻¹ B R. The parts hold their rows of each vector, and this object those of the interface.
/// </summary>
internal sealed class Pencil : IKrylovSpace
{
    /// <summary>
    /// Where a tolerance chooses the mesh, eigenvalues that are this close need not be told apart. None is tighter.
    /// </summary>
    private const double ResolutionAtTolerance = 1e-7;

    private readonly PlateSystem _system;
    private readonly FieldSet _fields;
    private readonly SubMeshSet _parts;
    private readonly InterfaceSystem _interface;
    private readonly VectorStore _shared;

    /// <summary>R.</summary>
    private Matrix _condensedMotions = new(RigidMotions.Count, 0);

    /// <summary>(R' B R)⁻¹.</summary>
    private Matrix _inverseInertia = new(0, 0);

    private Pencil(PlateSystem system, FieldSet fields, LoadCombination? softening)
    {
        _system = system;
        _fields = fields;
        _parts = system.Parts;
        _interface = system.Interface(fields);
        _shared = system.Workspace.Vectors;
        _shared.Reset(_interface.Rows);
        Dimension = _interface.Rows + _parts.SendToAll(new ChooseOperator(fields, softening)).Sum(length => (long)length);
    }

    public long Dimension { get; }

    /// <summary>The columns of Z are stored ahead of the caller's vectors, so to the caller they start at minus this.</summary>
    private int Reserved => _inverseInertia.Rows;

    /// <summary>K x = λ M x.</summary>
    public static Pencil WithMass(PlateSystem system, FieldSet fields) => new(system, fields, softening: null);

    /// <summary>K x = −λ G x, with the geometric stiffness that the parts hold for a load case.</summary>
    public static Pencil WithGeometricStiffness(PlateSystem system, LoadCombination loadCase) =>
        new(system, system.Deflecting, loadCase);

    /// <summary>The operator's largest eigenvalues.</summary>
    public EigenResult Largest(int count, int maxSteps)
    {
        double resolution = _system.Model.Recipe is null ? 0 : ResolutionAtTolerance;
        return _system.Workspace.Lanczos.Largest(this, count, maxSteps, resolution, _system.Cancellation);
    }

    public void CondenseOut(IReadOnlyList<double[]> motions)
    {
        if (motions.Count > 0)
        {
            _condensedMotions = FreeMotions.Stack(motions);
            _inverseInertia = LinearSystem.Solve(StoreForces(_condensedMotions, 0), Matrix.Identity(motions.Count));
        }
    }

    /// <summary>Factors or frequencies, ascending, each with what is wanted of its eigenvector.</summary>
    /// <param name="eigenvalues">The operator's, for its first vectors.</param>
    /// <param name="valueOf">The factor or the frequency of such an eigenvalue.</param>
    public Eigenpair[] Pairs(double[] eigenvalues, Func<double, double> valueOf)
    {
        Eigenpair Pair(double eigenvalue, int vector) =>
            new(valueOf(eigenvalue / Energy(vector)), Mode(vector)) { Errors = Errors(vector) };
        return [.. eigenvalues.Select(Pair).OrderBy(pair => pair.Value)];
    }

    /// <summary>The mode L⁻ᵀ v − R (R' B R)⁻¹ Z' v of an eigenvector v, or null if no modes are wanted.</summary>
    private Deformation? Mode(int vector)
    {
        if (!_system.KeepsModes)
        {
            return null;
        }

        double[] motion = new double[RigidMotions.Count];
        if (Reserved > 0)
        {
            var products = new Matrix(Reserved, 1);
            InnerProducts(-Reserved, vector, products);
            motion = Products.Multiply(_condensedMotions, Products.Multiply(_inverseInertia, products)).Data;
        }

        int mode = _system.NextMode();
        var values = InterfaceValues(vector);
        _parts.SendToEach(part => new KeepMode(mode, Reserved + vector, values[part], motion));
        return new Deformation(_system, (cell, points) => new ModeFieldsQuery(mode, cell, points));
    }

    /// <summary>
    /// r' B K⁻¹ B r: how much stiffness a motion loses, to second order, through the deflections that B couples to it.
    /// </summary>
    /// <param name="spare">A vector that may be overwritten.</param>
    public double Coupling(double[] motion, int spare)
    {
        var product = new Matrix(1, 1);
        StoreForces(FreeMotions.Stack([motion]), Reserved + spare);
        InnerProducts(spare, spare, product);
        return product[0, 0];
    }

    public void Randomize(int first, int count, int seed)
    {
        int streams = _parts.Count + 1;
        _parts.SendToEach(part => new RandomizeVectors(Reserved + first, count, seed * streams + part));
        _shared.Randomize(Reserved + first, count, seed * streams + _parts.Count);
    }

    public void Apply(int source, int target, int count)
    {
        var values = _interface.Backward(_shared.Vectors(Reserved + source, count));
        var forces = _parts.SendToEach(part => new ApplyOperator(Reserved + source, Reserved + target, values[part]));
        _interface.Forward(forces, _shared.Vectors(Reserved + target, count));
        if (Reserved > 0)
        {
            var products = new Matrix(Reserved, count);
            var factors = new Matrix(Reserved, count);
            InnerProducts(-Reserved, source, products);
            Products.Multiply(_inverseInertia, products, factors, -1);
            Combine(-Reserved, factors, target, 1);
        }
    }

    public void InnerProducts(int first, int otherFirst, Matrix products)
    {
        var request = new MultiplyVectors(Reserved + first, products.Rows, Reserved + otherFirst, products.Columns);
        var ofParts = _parts.SendToAll(request).Aggregate(Scaling.Sum);
        _shared.InnerProducts(Reserved + first, Reserved + otherFirst, products);
        Scaling.Add(1, ofParts, products);
    }

    public void Combine(int first, Matrix coefficients, int target, double keep)
    {
        _parts.SendToAll(new CombineVectors(Reserved + first, coefficients, Reserved + target, keep));
        _shared.Combine(Reserved + first, coefficients, Reserved + target, keep);
    }

    /// <summary>What the mode of an eigenvector has on the interface, for each part.</summary>
    private Matrix[] InterfaceValues(int vector) => _interface.Backward(_shared.Vectors(Reserved + vector, 1));

    /// <summary>The energy of a mode, by which Rayleigh's quotient mends the round-off of its eigenvalue.</summary>
    private double Energy(int vector)
    {
        if (!RoundOff.IsMended(_system, _fields))
        {
            return 1;
        }

        var values = InterfaceValues(vector);
        var prestress = _system.PrestressOf(_fields);
        return _parts.SendToEach(part => new ModeEnergyQuery(_fields, prestress, Reserved + vector, values[part])).Sum();
    }

    private DeformationErrors? Errors(int vector)
    {
        if (!_system.EstimatesErrors)
        {
            return null;
        }

        var values = InterfaceValues(vector);
        return _system.ErrorsOf(part => new ModeErrorsQuery(Reserved + vector, values[part]));
    }

    /// <summary>Stores L⁻¹ B R from a place on, and returns R' B R.</summary>
    private Matrix StoreForces(Matrix motions, int place)
    {
        var answers = _parts.SendToAll(new ApplyToMotions(motions, place));
        _interface.Forward(Array.ConvertAll(answers, answer => answer.InterfaceForces), _shared.Vectors(place, motions.Columns));
        return answers.Select(answer => answer.Products).Aggregate(Scaling.Sum);
    }
}
