using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Contributions;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Assembly;

/// <summary>A load case's geometric stiffness G, and the factor with which it is added to K.</summary>
/// <param name="Case">The <see cref="LoadCombination.Number"/>.</param>
internal readonly record struct PrestressTerm(int Case, double Factor);

/// <summary>
/// One cell of a sub-mesh: the sum of its contributions, and its loads and solutions. The memory stays from model to model.
/// </summary>
internal sealed class CellState(Element element, EnergyForm form)
{
    private readonly List<Contribution> _contributions = [new PlateContribution(element, form)];
    private CaseState?[] _cases = [];

    public Element Element => element;

    public GeometricLayout Geometric { get; private set; } = element.Layout.Geometric(hasRotations: false);

    public bool HasAttachments => _contributions.Count > 1;

    /// <param name="number">The <see cref="LoadCombination.Number"/>.</param>
    public CaseState Case(int number)
    {
        if (number >= _cases.Length)
        {
            Array.Resize(ref _cases, number + 1);
        }

        return _cases[number] ??= new CaseState(element);
    }

    /// <summary>Replaces the contributions of the last model's attachments by those of this model's.</summary>
    public void Attach(PlateModel model)
    {
        _contributions.RemoveRange(1, _contributions.Count - 1);
        bool hasRotations = false;
        for (int index = 0; index < model.Attachments.Count; index++)
        {
            if (((Contributor)model.Attachments[index]).On(element, model) is { } contribution)
            {
                _contributions.Add(contribution);
                hasRotations |= contribution.PrestressesRotations;
            }
        }

        Geometric = element.Layout.Geometric(hasRotations);
    }

    /// <summary>Sets the lower triangle of K.</summary>
    public void Stiffness(FieldSet fields, Matrix lower)
    {
        lower.Clear();
        foreach (var contribution in _contributions)
        {
            contribution.AddStiffness(fields, lower);
        }
    }

    /// <summary>
    /// K x for one vector of all the unknowns, on the rows of a set, with the least round-off that each part allows.
    /// </summary>
    public Matrix ElasticForces(FieldSet fields, Matrix unknowns)
    {
        var forces = new Matrix(unknowns.Rows, 1);
        int first = element.Layout.Offset(fields.First);
        int count = element.Layout.Length(fields);
        foreach (var contribution in _contributions)
        {
            contribution.AddElasticForces(fields, unknowns.RowRange(first, count), forces.RowRange(first, count));
        }

        return forces;
    }

    /// <summary>Sets forces = M motions.</summary>
    public void InertiaForces(FieldSet fields, Matrix motions, Matrix forces)
    {
        forces.Clear();
        foreach (var contribution in _contributions)
        {
            contribution.AddInertiaForces(fields, motions, forces);
        }
    }

    /// <inheritdoc cref="Contribution.AddThermalLoad"/>
    public bool AddThermalLoad(int number)
    {
        bool isLoaded = false;
        foreach (var contribution in _contributions)
        {
            isLoaded |= contribution.AddThermalLoad(Case(number));
        }

        return isLoaded;
    }

    /// <summary>The strain energy of a solution x of K x = f + r, all but the work ½ x' r of the reactions.</summary>
    public double StrainEnergy(int number)
    {
        var state = Case(number);
        double work = Vectors.Dot(state.Solution.Data, state.Load.Data) / 2;
        return work + _contributions.Sum(contribution => contribution.ThermalEnergy(state));
    }

    /// <summary>Builds and keeps the geometric stiffness of a case's solution.</summary>
    public ForceSummary BuildGeometricStiffness(int number)
    {
        var state = Case(number);
        int size = Geometric.Unknowns.Length;
        if (state.GeometricStiffness.Rows != size)
        {
            state.GeometricStiffness = new Matrix(size, size);
        }

        state.GeometricStiffness.Clear();
        ForceSummary forces = default;
        foreach (var contribution in _contributions)
        {
            forces = forces.With(contribution.AddGeometricStiffness(state, state.GeometricStiffness));
        }

        MirrorLowerTriangle(state.GeometricStiffness);
        return forces;
    }

    /// <summary>Adds Σ factor G to the lower triangle of K, for a field set that has W.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddPrestress(FieldSet fields, PrestressTerm[] terms, Matrix lower)
    {
        int[] unknowns = Geometric.Unknowns;
        int first = element.Layout.Offset(fields.First);
        foreach (var (number, factor) in terms)
        {
            var geometric = Case(number).GeometricStiffness;
            for (int column = 0; column < geometric.Columns; column++)
            {
                var source = geometric.Column(column);
                var target = lower.Column(unknowns[column] - first);
                for (int row = column; row < source.Length; row++)
                {
                    ref double entry = ref target[unknowns[row] - first];
                    entry = double.MultiplyAddEstimate(factor, source[row], entry);
                }
            }
        }
    }

    private static void MirrorLowerTriangle(Matrix matrix)
    {
        for (int column = 1; column < matrix.Columns; column++)
        {
            var above = matrix.Column(column)[..column];
            for (int row = 0; row < above.Length; row++)
            {
                above[row] = matrix[column, row];
            }
        }
    }
}
