using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Failure;
using PlateSweep.Plates.Models;
using PlateSweep.Plates.SubMeshes;

namespace PlateSweep.Plates.Results;

/// <summary>The part's share of the strain energy of a static solution.</summary>
internal sealed record StrainEnergyQuery(LoadCombination LoadCase) : PartRequest<double>
{
    public override double Answer(SubMesh subMesh)
    {
        var reactions = subMesh.ReactionsOf(LoadCase.Number);
        double workOfMoves = subMesh.Constraints.All
            .Zip(reactions, (constraint, reaction) => constraint.Move(LoadCase).Dot(reaction))
            .Sum();
        return subMesh.Cells.Sum(cell => cell.StrainEnergy(LoadCase.Number)) + workOfMoves / 2;
    }
}

/// <summary>The numbers that sum up a static solution.</summary>
/// <param name="Errors">Zero if the model has no exact solution.</param>
internal sealed record StaticMeasures(double StrainEnergy, double MaxDeflection, ErrorEnergies Errors)
{
    /// <summary>Where the deflection is largest.</summary>
    public Point PeakAt { get; init; }

    /// <summary>The measures of two parts together.</summary>
    public StaticMeasures With(StaticMeasures other) => (other.MaxDeflection > MaxDeflection ? other : this) with
    {
        StrainEnergy = StrainEnergy + other.StrainEnergy,
        Errors = Errors.With(other.Errors),
    };
}

internal sealed record MeasuresQuery(LoadCombination LoadCase) : PartRequest<StaticMeasures>
{
    public override StaticMeasures Answer(SubMesh subMesh)
    {
        double energy = new StrainEnergyQuery(LoadCase).Answer(subMesh);
        var peak = DeflectionPeak.Find(subMesh.Model.Mesh, subMesh.Cells, LoadCase);
        ErrorEnergies errors = default;
        if (subMesh.Model.ExactSolution is { } exact)
        {
            foreach (var cell in subMesh.Cells)
            {
                errors = errors.With(new ExactComparison(cell.Element, exact).Energies(cell.Case(LoadCase.Number).Solution));
            }
        }

        return new StaticMeasures(energy, peak.Size, errors) { PeakAt = peak.At };
    }
}

/// <summary>The part's share of the force on each of the model's constraints.</summary>
internal sealed record ReactionsQuery(LoadCombination LoadCase) : PartRequest<Point[]>
{
    public override Point[] Answer(SubMesh subMesh) => [.. subMesh.ReactionsOf(LoadCase.Number)];
}

/// <summary>The first ply to fail on the part, or null if none does.</summary>
internal sealed record FailureQuery(FailureCriterion Criterion, LoadPath Loads) : PartRequest<FirstPlyFailure?>
{
    public override FirstPlyFailure? Answer(SubMesh subMesh) =>
        new FailurePeak(subMesh.Model, Criterion, Loads).Find(subMesh.Cells).First;
}

/// <summary>The same, and how near each of the part's cells comes to it.</summary>
internal sealed record FailureSurveyQuery(FailureCriterion Criterion, LoadPath Loads) : PartRequest<FailureSurvey>
{
    public override FailureSurvey Answer(SubMesh subMesh) => new FailurePeak(subMesh.Model, Criterion, Loads).Find(subMesh.Cells);
}

/// <summary>A static solution at some points of one of the part's cells.</summary>
/// <param name="Cell">The mesh's number of it.</param>
internal sealed record StaticFieldsQuery(LoadCombination LoadCase, int Cell, Point[] Points) : PartRequest<PointFields[]>
{
    public override PointFields[] Answer(SubMesh subMesh)
    {
        var cell = subMesh.Cells[subMesh.LocalCell(Cell)];
        return CellFields.At(Points, cell.Element, cell.Case(LoadCase.Number).Solution, subMesh.Model, LoadCase);
    }
}

/// <summary>A mode that was kept, at some points of one of the part's cells.</summary>
/// <param name="Cell">The mesh's number of it.</param>
internal sealed record ModeFieldsQuery(int Mode, int Cell, Point[] Points) : PartRequest<PointFields[]>
{
    public override PointFields[] Answer(SubMesh subMesh)
    {
        int local = subMesh.LocalCell(Cell);
        return CellFields.At(Points, subMesh.Cells[local].Element, subMesh.Modes[Mode][local], subMesh.Model, loadCase: null);
    }
}
