using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>
/// Ever finer discretisations of one plate. Each rung raises the order, at last halves the cells too, and grades the mesh further
/// toward each singularity, by as much as makes every part of the error fall alike. The rungs do not depend on any solution, so
/// the designs of a sweep share them, with their projectors.
/// </summary>
public sealed class Ladder
{
    /// <summary>Rungs are known by their orders, from this one to <see cref="Method.MaxOrder"/>.</summary>
    public const int FirstOrder = 3;

    private const int MostLevels = 16;
    private const double MostLevelsPerRung = 3;

    /// <summary>Points within this share of a ground cell are the same place.</summary>
    private const double Coincident = 1e-5;

    /// <summary>Buckling needs cells above a tenth of the thickness. This leaves room for those that the boundary cuts.</summary>
    private const double SmallestInBuckling = 0.25;

    /// <summary>Each order above this one halves all cells too.</summary>
    private const int LastOnGround = 8;

    private readonly MeshSettings _ground;
    private readonly double _thickness;
    private readonly bool _buckles;

    /// <param name="model">The plate on the mesh of the ground settings.</param>
    public Ladder(PlateModel model, MeshSettings ground, AnalysisRequest request)
    {
        _ground = ground with { Creases = [.. model.Laminate.Plies.Select(ply => ply.Angle).Distinct().SelectMany(angle => angle.Kinks).Distinct()] };
        (_thickness, _buckles) = (model.Laminate.Thickness, request.BucklingModes > 0 || request.IsPrestressed);
        Singularities = Accuracy.Singularities.Of(model);
    }

    public IReadOnlyList<Singularity> Singularities { get; }

    public MeshSettings Settings(int order)
    {
        double size = Math.ScaleB(_ground.Size, -Halvings(order));
        var graded = Singularities.Select(singularity => new Refinement(Levels(singularity, order, size), singularity.At, []));
        return _ground with { Size = size, Refinements = [.. _ground.Refinements, .. graded.Where(refinement => refinement.Levels > 0)] };
    }

    /// <summary>The strong singularity at a point, if there is one.</summary>
    internal Singularity? SingularityAt(Point point) => Singularities
        .Where(found => found.IsStrong && found.At.DistanceTo(point) <= Coincident * _ground.Size)
        .Cast<Singularity?>()
        .FirstOrDefault();

    private static int Halvings(int order) => Math.Max(0, order - LastOnGround);

    private int Levels(Singularity singularity, int order, double size)
    {
        double smallest = singularity.IsConcentrated ? _thickness : _buckles ? SmallestInBuckling * _thickness : 0;

        // A level cuts the error by 4^λ, and an order helps more as λ grows. Even a mild corner gets a level now and then.
        double wanted = Math.Min(MostLevelsPerRung, 1 / singularity.Exponent - 0.78) * (order - FirstOrder + 1);
        int halvings = Halvings(order), own = _ground.Refinements.Count == 0 ? 0 : OwnLevels(singularity);
        return (int)Math.Min(Math.Min(wanted + (wanted >= 1 ? own : 0), MostLevels - halvings), Math.Log2(size / smallest));
    }

    /// <summary>A corner of a small feature starts from the feature's cells.</summary>
    private int OwnLevels(Singularity singularity) => _ground.Refinements
        .Where(refinement => refinement.At?.DistanceTo(singularity.At) <= Math.ScaleB(_ground.Size, -refinement.Levels))
        .Select(refinement => refinement.Levels)
        .DefaultIfEmpty()
        .Max();
}
