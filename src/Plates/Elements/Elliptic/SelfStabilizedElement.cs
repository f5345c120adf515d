using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// The strains are projected on a degree so high that they see every unknown, and nothing is left to stabilize.
/// </summary>
/// <param name="cell">With the space that <see cref="Augmentation"/> chose.</param>
internal sealed class SelfStabilizedElement(PlacedCell cell, bool isVariable) : EllipticElement(cell, isVariable)
{
    protected override Matrix ProjectStrains(EllipticProjector projector, Matrix standard, Matrix values)
    {
        var weak = new WeakStrain(Space, projector.Weak.Fields, Space.Basis.Size);
        return IsVariable ? weak.Project(values, AreaTable, EdgeTable) : weak.Project(values);
    }

    protected override void Stabilize(FieldSet fields, Matrix lower)
    {
        // The consistent stiffness has full rank.
    }
}
