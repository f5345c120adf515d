using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Contributions;

/// <summary>
/// What one thing adds to the equations of one cell: the plate itself, or the piece of a spring or a stiffener that lies on the
/// cell. Matrices and vectors follow the cell's <see cref="ElementLayout"/>. A contribution overrides only what it has.
/// </summary>
internal abstract class Contribution
{
    /// <summary>Whether its geometric stiffness acts on the nodal rotations too. See <see cref="GeometricLayout"/>.</summary>
    public virtual bool PrestressesRotations => false;

    /// <summary>Adds to the lower triangle of K, over the unknowns of a field set.</summary>
    public abstract void AddStiffness(FieldSet fields, Matrix lower);

    /// <summary>Adds K times one vector to the forces, both over the unknowns of a field set.</summary>
    public virtual void AddElasticForces(FieldSet fields, Matrix unknowns, Matrix forces)
    {
        using var lower = new RentedMatrix(unknowns.Rows, unknowns.Rows);
        lower.Matrix.Clear();
        AddStiffness(fields, lower.Matrix);
        for (int row = 0; row < unknowns.Rows; row++)
        {
            for (int column = 0; column < unknowns.Rows; column++)
            {
                forces[row, 0] += lower.Matrix[Math.Max(row, column), Math.Min(row, column)] * unknowns[column, 0];
            }
        }
    }

    /// <summary>Adds M times some motions to the forces, both over the unknowns of a field set.</summary>
    public virtual void AddInertiaForces(FieldSet fields, Matrix motions, Matrix forces)
    {
    }

    /// <summary>
    /// Adds to a case's load the forces fT with which it resists a rise in temperature. They are in balance by themselves.
    /// </summary>
    /// <returns>Whether there are any.</returns>
    public virtual bool AddThermalLoad(CaseState state) => false;

    /// <summary>What heat adds to the strain energy ½ x' K x of a solution x.</summary>
    public virtual double ThermalEnergy(CaseState state) => 0;

    /// <summary>Adds to the lower triangle of G under a case's solution, over the <see cref="GeometricLayout"/>.</summary>
    /// <returns>The forces from which it comes.</returns>
    public virtual ForceSummary AddGeometricStiffness(CaseState state, Matrix lower) => default;
}

/// <summary>An attachment, as the assembly sees it.</summary>
internal abstract record Contributor : Attachment
{
    /// <summary>
    /// What it adds to a cell, or null if it does not lie there. What lies on an edge between two cells goes to one of them.
    /// </summary>
    public abstract Contribution? On(Element element, PlateModel model);
}
