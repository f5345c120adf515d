using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;
using PlateSweep.Plates.Supports;

namespace PlateSweep.Plates.Analyses;

/// <summary>Rigid motions that no support holds, sorted by what membrane forces do to them.</summary>
/// <param name="Steadied">The forces give them a stiffness.</param>
/// <param name="Free">They still have none.</param>
internal sealed record UnheldMotions(List<double[]> Steadied, List<double[]> Free);

/// <summary>
/// The membrane forces N of one static solution, whose geometric stiffness G the parts hold from here on. A free tilt with
/// slope s gains the stiffness s' (∫ N) s from them: tension steadies it, compression topples it, and self-balanced forces
/// leave it free.
/// </summary>
internal sealed class Prestress(PlateSystem system, LoadCombination loadCase)
{
    /// <summary>The share of ∫ |N| below which a tilt's stiffness counts as zero.</summary>
    private const double Neutral = 1e-6;

    /// <summary>Discretisation couples a neutral tilt to the deflections by less than this share of ∫ |N|.</summary>
    private const double Uncoupled = 1e-4;

    private readonly ForceSummary _forces =
        system.Parts.SendToAll(new BuildGeometricStiffness(loadCase)).Aggregate((sum, part) => sum.With(part));

    public bool Compresses => _forces.Compression > _forces.Noise;

    /// <inheritdoc cref="ForceSummary.Crimping"/>
    public double Crimping => _forces.Crimping;

    /// <summary>The cells whose compression is more than the error of their forces.</summary>
    public List<int> CompressedCells()
    {
        var mesh = system.Model.Mesh;
        if (!Compresses || !system.Parts.TakeAnyRequest)
        {
            return Compresses ? [.. Enumerable.Range(0, mesh.Cells.Count)] : [];
        }

        var forces = system.ForcesOf(loadCase);
        var errors = system.StaticErrors(loadCase).Cells;
        double Doubt(int cell) =>
            _forces.Noise + errors[cell].MeanForce * Math.Sqrt(errors[cell].PeakDensity * mesh.CellAreas[cell]);
        return [.. Enumerable.Range(0, forces.Length).Where(cell => forces[cell].Compression > Doubt(cell))];
    }

    /// <summary>A multiple of G, to be added to K.</summary>
    public PrestressTerm Times(double factor) => new(loadCase.Number, factor);

    /// <summary>K x = −λ G x, with the factor at hand for K.</summary>
    public Pencil NewPencil() => Pencil.WithGeometricStiffness(system, loadCase);

    /// <exception cref="PlateException">The forces topple the plate.</exception>
    public UnheldMotions Sort(IReadOnlyList<double[]> motions)
    {
        var sorted = new UnheldMotions([], []);
        if (motions.Count == 0)
        {
            return sorted;
        }

        var stacked = FreeMotions.Stack(motions);
        var slopes = stacked.RowRange(RigidMotions.FirstTilt, 2);
        var resultant = new Matrix([_forces.Xx, _forces.Xy, _forces.Xy, _forces.Yy], 2, 2);
        var tiltStiffness = Products.MultiplyTransposedLeft(slopes, Products.Multiply(resultant, slopes));
        var (stiffnesses, mixes) = SymmetricEigen.Decompose(tiltStiffness);
        var principalMotions = Products.Multiply(stacked, mixes).Data.Chunk(RigidMotions.Count);
        double tolerance = Negligible(Neutral);
        foreach (var (stiffness, motion) in stiffnesses.Zip(principalMotions))
        {
            if (stiffness < -tolerance)
            {
                throw Topples(motion);
            }

            var group = stiffness > tolerance ? sorted.Steadied : sorted.Free;
            group.Add(motion);
        }

        return sorted;
    }

    /// <summary>
    /// A motion with no stiffness that the forces couple to a deflection is unstable too, under the smallest load.
    /// </summary>
    /// <param name="softness">The size of the pencil's eigenvalues 1 / λ at which the coupling would matter.</param>
    /// <param name="spare">A vector of the pencil that may be overwritten.</param>
    public void CheckUncoupled(Pencil pencil, IReadOnlyList<double[]> free, double softness, int spare = 0)
    {
        double radius = system.Free.Rigid.Radius;
        double limit = softness * Negligible(Uncoupled) / (radius * radius);
        foreach (double[] motion in free)
        {
            if (RigidMotions.Tilts(motion) && pencil.Coupling(motion, spare) > limit)
            {
                throw Topples(motion);
            }
        }
    }

    /// <summary>Factors K + G, and returns the motions that are still free.</summary>
    /// <param name="loads">What to call the loads in a message.</param>
    /// <exception cref="PlateException">The plate is not stable under them.</exception>
    public List<double[]> Factor(string loads)
    {
        var free = Sort(system.Free.Of(system.Deflecting)).Free;
        if (!system.TryFactor(system.Deflecting, [Times(1)], free))
        {
            throw new PlateException(
                $"The plate has already buckled under {loads}. Lower them, or find their factor with a buckling analysis.");
        }

        CheckUncoupled(NewPencil(), free, softness: 1);
        return free;
    }

    /// <summary>A share of ∫ |N|, and what round-off may add to it.</summary>
    private double Negligible(double share) => share * _forces.Total + _forces.Noise * system.Model.Mesh.Area;

    private PlateException Topples(double[] motion) => new(
        $"The supports let the plate {system.Free.Rigid.Describe(motion)}, and the smallest of these loads topples it. "
        + "Add a support that stops the motion.");
}
