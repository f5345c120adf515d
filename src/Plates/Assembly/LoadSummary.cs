using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Assembly;

/// <summary>What the check of a load case's balance needs to know of its loads.</summary>
/// <param name="Work">The work of the applied forces on each of the six rigid motions.</param>
/// <param name="InPlane">The sum of the sizes of the applied forces in the plane.</param>
/// <param name="OutOfPlane">The same for those out of it, with moments over the plate's radius.</param>
/// <param name="HeatedCells">The number of cells with thermal loads.</param>
/// <param name="DerivedLoads">The number of loads that were derived from an exact solution. They balance by construction.</param>
/// <param name="Overlaps">Column j is the work of an area load shaped like the translations of rigid motion j.</param>
internal sealed record LoadSummary(
    double[] Work, double InPlane, double OutOfPlane, int HeatedCells, int DerivedLoads, Matrix Overlaps)
{
    public double Magnitude(FieldSet fields) =>
        (fields.Contains(Field.U) ? InPlane : 0) + (fields.Contains(Field.W) ? OutOfPlane : 0);

    /// <summary>Whether a field set has any load. Heat bends only a coupled plate.</summary>
    public bool ActsOn(FieldSet fields) =>
        Magnitude(fields) > 0 || DerivedLoads > 0 || (fields.Contains(Field.U) && HeatedCells > 0);

    /// <summary>The summary of two parts together.</summary>
    public LoadSummary With(LoadSummary other) => new(
        Scaling.Sum(Work, other.Work),
        InPlane + other.InPlane,
        OutOfPlane + other.OutOfPlane,
        HeatedCells + other.HeatedCells,
        DerivedLoads + other.DerivedLoads,
        Scaling.Sum(Overlaps, other.Overlaps));
}
