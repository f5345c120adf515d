using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The membrane forces N of one static solution, whose geometric stiffness the parts now hold. A free tilt with slope s gains
/// the stiffness s' (∫ N) s from them: tension steadies it, compression topples it, and self-balanced forces leave it free.
/// </summary>
internal sealed class Prestress
{
    /// <summary>The share of ∫ |N| below which a tilt's stiffness counts as zero.</summary>
    private const double Neutral = 1e-6;

    /// <summary>Discretisation couples a neutral tilt to the deflections by less than this share of ∫ |N|.</summary>
    private const double Uncoupled = 1e-4;

    private readonly Plate _plate;
    private readonly ForceSummary _forces;

    public Prestress(Plate plate, LoadCase loadCase)
    {
        (_plate, Case) = (plate, loadCase);
        _forces = plate.Parts.Ask((part, _) => part.Prestress(loadCase)).Select(ForceSummary.From).Aggregate(
            (sum, part) => sum.With(part));
    }

    public LoadCase Case { get; }

    public bool Compresses => _forces.Compression > _forces.Noise;

    /// <inheritdoc cref="ForceSummary.Crimping"/>
    public double Crimping => _forces.Crimping;

    public EigenMatrix Matrix => (EigenMatrix)Case;

    private double TiltScale => 1 / (_plate.Free.Rigid.Radius * _plate.Free.Rigid.Radius);

    /// <summary>The weights that add this geometric stiffness, times a factor, to those given.</summary>
    public double[] Weights(double factor, double[] others)
    {
        double[] weights = new double[LoadCases.Slots];
        others.CopyTo(weights, 0);
        weights[(int)Case] += factor;
        return weights;
    }

    /// <summary>Splits free motions into those that these forces steady and those they leave free.</summary>
    /// <exception cref="PlateException">The forces topple the plate.</exception>
    public (List<double[]> Steadied, List<double[]> Free) Split(IReadOnlyList<double[]> motions)
    {
        var (steadied, free) = (new List<double[]>(), new List<double[]>());
        if (motions.Count == 0)
        {
            return (steadied, free);
        }

        Matrix stacked = FreeMotions.Stack(motions), slopes = stacked.RowRange(4, 2);
        var resultant = new Matrix([_forces.Xx, _forces.Xy, _forces.Xy, _forces.Yy], 2, 2);
        var (stiffnesses, mixes) = SymmetricEigen.Decompose(
            Products.MultiplyTransposedLeft(slopes, Products.Multiply(resultant, slopes)));
        double tolerance = Neutral * _forces.Total + _forces.Noise * _plate.Model.Mesh.Area;
        foreach (var (stiffness, motion) in stiffnesses.Zip(Products.Multiply(stacked, mixes).Data.Chunk(RigidMotions.Count)))
        {
            (stiffness < -tolerance ? throw Topples(motion) : stiffness > tolerance ? steadied : free).Add(motion);
        }

        return (steadied, free);
    }

    /// <summary>
    /// A motion with no stiffness that the forces couple to a deflection is unstable too, under the smallest load.
    /// </summary>
    /// <param name="softness">The size of the pencil's eigenvalues 1 / λ at which the coupling would matter.</param>
    /// <param name="spare">A vector of the pencil that may be overwritten.</param>
    public void CheckUncoupled(Pencil pencil, IReadOnlyList<double[]> free, double softness, int spare = 0)
    {
        double limit = softness * TiltScale * (Uncoupled * _forces.Total + _forces.Noise * _plate.Model.Mesh.Area);
        if (free.FirstOrDefault(motion => motion.AsSpan(4).ContainsAnyExcept(0)
            && pencil.Coupling(motion, spare) > limit) is { } coupled)
        {
            throw Topples(coupled);
        }
    }

    /// <summary>Factors the stiffness under these forces in full, and returns the motions that are still free.</summary>
    /// <exception cref="PlateException">The plate is not stable under them.</exception>
    public List<double[]> Apply(string loads)
    {
        var fields = _plate.Deflecting;
        var free = Split(_plate.Free.Of(fields)).Free;
        if (!_plate.TryFactor(fields, Weights(1, []), free))
        {
            throw new PlateException(
                $"The plate has already buckled under {loads}. Lower them, or find their factor with a buckling analysis.");
        }

        CheckUncoupled(new Pencil(_plate, fields, Matrix), free, 1);
        return free;
    }

    private PlateException Topples(double[] motion) => new(
        $"The supports let the plate {_plate.Free.Rigid.Describe(motion)}, and the smallest of these loads topples it. "
        + "Add a support that stops the motion.");
}
