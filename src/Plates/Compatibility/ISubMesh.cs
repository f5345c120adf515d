using System.ComponentModel;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>The matrix B of the eigenproblem K x = λ B x.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum EigenMatrix
{
    Mass,

    /// <summary>Minus the geometric stiffness of <see cref="LoadCase.Scaled"/>.</summary>
    Buckling = LoadCase.Scaled,

    /// <summary>The same for <see cref="LoadCase.Preload"/>.</summary>
    Preload = LoadCase.Preload,

    /// <summary>The same for <see cref="LoadCase.All"/>.</summary>
    Prestress = LoadCase.All,
}

// The released methods. Only interface values and sums cross them, as flat arrays that neither side changes afterwards. Interface
// values are column-major blocks over the unknowns of the nodes that the part shares with others. A motion is six factors of the
// plate's rigid motions. Calls come one at a time.
public partial interface ISubMesh
{
    /// <summary>The number of the shape under all loads. Modes have the numbers after it.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    const int StaticShape = 0;

    /// <summary>
    /// Builds the load vectors and clears the solution. Returns sums over the loads, their work on the rigid motions first.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Load(LoadCase loadCase);

    /// <summary>
    /// Builds and condenses the stiffness, with the geometric stiffness of each load case added by its weight, and with the
    /// pinned unknowns held. Returns the square matrix left on the interface, or null if the part is not positive definite.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]?> Factor(FieldSet fields, double[] prestressWeights, int[] pins);

    /// <summary>Takes an area load shaped like a motion off the loads, and returns what they put on the interface.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Condense(FieldSet fields, LoadCase loadCase, double[] relief);

    /// <summary>
    /// Completes the solve that <see cref="Condense"/> began, and returns the solution's products with the rigid motions.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Recover(FieldSet fields, LoadCase loadCase, double[] interfaceValues);

    /// <summary>Takes a rigid motion off a static solution.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask Subtract(LoadCase loadCase, double[] motion);

    /// <summary>Builds the geometric stiffness of a static solution, and returns a summary of its membrane forces.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Prestress(LoadCase loadCase);

    /// <summary>
    /// Makes L⁻¹ B L⁻ᵀ the operator of the calls below, and returns the length of the part's share of a vector.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<int> BeginEigenproblem(FieldSet fields, EigenMatrix matrix);

    /// <summary>Applies the operator to numbered vectors. Takes the interface's share of L⁻ᵀ v, and returns its load.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Apply(int source, int target, int count, double[] interfaceValues);

    /// <summary>
    /// Sets vectors to L⁻¹ B r for some motions r. Returns the interface's load, followed by the products r' B r.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> ApplyToMotions(double[] motions, int target);

    /// <summary>Keeps L⁻ᵀ v, less a rigid motion, as a numbered shape.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask KeepMode(int shape, int vector, double[] interfaceValues, double[] motion);

    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask Randomize(int first, int count, int seed);

    /// <summary>The part's share of the inner products of two ranges of vectors (count × otherCount).</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> InnerProducts(int first, int count, int otherFirst, int otherCount);

    /// <summary>V[target + j] = keep V[target + j] + Σ V[first + i] coefficients[i, j].</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask Combine(int first, int count, double[] coefficients, int target, double keep);

    /// <summary>
    /// Under all loads: the part's strain energy, its largest deflection, and the squared energy norms of the error and of the
    /// exact solution, if the model has one.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Measure();

    /// <summary>The part's first-ply failure as a few numbers, or none if it has none.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Failure(FailureCriterion criterion);

    /// <summary>The part's share of the pair of forces on each constraint, under all loads.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> Reactions();

    /// <summary>A shape's fields, resultants, strains and temperature at each point (x, y) of one of the part's cells.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    ValueTask<double[]> FieldsAt(int shape, int cell, double[] coordinates);
}
