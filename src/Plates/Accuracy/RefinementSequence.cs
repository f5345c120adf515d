using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// Ever finer discretisations of one plate. Each step raises the order, at last halves the cells too, and grades the mesh further
/// toward each singularity, by as much as makes every part of the error fall alike. The steps need no solution, so they stand in
/// for those of the <see cref="AdaptiveLoop"/> where nothing is solved, as in an estimate of cost.
/// </summary>
internal sealed class RefinementSequence
{
    /// <summary>Steps are known by their orders, from this one to <see cref="Method.MaxOrder"/>.</summary>
    public const int FirstOrder = 3;

    private const int MostLevels = 16;
    private const double MostLevelsPerStep = 3;

    /// <summary>Points within this share of a base cell are the same place.</summary>
    private const double Coincident = 1e-5;

    /// <summary>Buckling needs cells above a tenth of the thickness. This leaves room for those that the boundary cuts.</summary>
    private const double SmallestInBuckling = 0.25;

    /// <summary>Each order above this one halves all cells too.</summary>
    private const int LastOnBaseMesh = 8;

    private readonly MeshSettings _base;
    private readonly PlateModel _model;
    private readonly bool _buckles;

    /// <param name="model">The plate on the mesh of the base settings.</param>
    public RefinementSequence(PlateModel model, MeshSettings baseSettings, AnalysisRequest request)
    {
        _base = baseSettings with { Creases = [.. model.Laminates.SelectMany(laminate => laminate.Kinks).Distinct()] };
        _model = model;
        _buckles = request.BucklingModes > 0 || request.IsPrestressed;
        Singularities = Accuracy.Singularities.Of(model);
    }

    public IReadOnlyList<Singularity> Singularities { get; }

    public MeshSettings Settings(int order)
    {
        double size = Math.ScaleB(_base.Size, -Halvings(order));
        var graded = Singularities
            .Select(singularity => new Refinement(Levels(singularity, order, size), singularity.At, []))
            .Where(refinement => refinement.Levels > 0);
        return _base with { Size = size, Refinements = [.. _base.Refinements, .. graded] };
    }

    /// <summary>The strong singularity at a point, if there is one.</summary>
    public Singularity? SingularityAt(Point point) => Singularity.StrongNear(Singularities, point, Coincident * _base.Size);

    private static int Halvings(int order) => Math.Max(0, order - LastOnBaseMesh);

    private int Levels(Singularity singularity, int order, double size)
    {
        // A level cuts the error by 4^λ, and an order helps more as λ grows. Even a mild corner gets a level now and then.
        double wanted = Math.Min(MostLevelsPerStep, 1 / singularity.Exponent - 0.78) * (order - FirstOrder + 1);
        if (wanted >= 1)
        {
            wanted += BaseLevels(singularity);
        }

        double allowed = Math.Min(MostLevels - Halvings(order), Math.Log2(size / SmallestCell(singularity)));
        return (int)Math.Min(wanted, allowed);
    }

    private double SmallestCell(Singularity singularity)
    {
        double thickness = _model.LaminateAt(singularity.At).Thickness;
        if (singularity.IsConcentrated)
        {
            return thickness;
        }

        return _buckles ? SmallestInBuckling * thickness : 0;
    }

    /// <summary>A corner of a small feature starts from the feature's cells.</summary>
    private int BaseLevels(Singularity singularity) => _base.Refinements
        .Where(refinement => refinement.At?.DistanceTo(singularity.At) <= Math.ScaleB(_base.Size, -refinement.Levels))
        .Select(refinement => refinement.Levels)
        .DefaultIfEmpty()
        .Max();
}
