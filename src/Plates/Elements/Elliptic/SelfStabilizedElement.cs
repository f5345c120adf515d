using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// The strains are projected on a degree so high that they see every unknown, and nothing is left to stabilize.
/// </summary>
/// <param name="shape">With the space that <see cref="Augmentation"/> chose.</param>
internal sealed class SelfStabilizedElement(PlacedCell cell, EllipticShape shape, bool isVariable)
    : EllipticElement(cell, shape, isVariable)
{
    protected override Matrix ProjectStrains(EllipticProjector projector, Matrix standard, Matrix values)
    {
        var weak = Shape.RaisedStrain(projector.Weak.Fields);
        return IsVariable ? weak.Project(values, AreaTable, EdgeTable) : weak.Project(values);
    }

    protected override void Stabilize(FieldSet fields, Matrix lower)
    {
        // The consistent stiffness has full rank.
    }
}
