namespace PlateSweep.Plates.Models;

/// <summary>
/// Something that is fixed to the plate and adds to its matrices, such as a spring or a stiffener. Each kind derives from
/// <c>Contributions.Contributor</c>, which says what it adds to each cell.
/// </summary>
internal abstract record Attachment
{
    /// <summary>Whether it couples stretching to bending, as a stiffener on one face does.</summary>
    public virtual bool IsCoupled => false;
}
