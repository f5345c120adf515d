using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Refining;

namespace PlateSweep.Studies.Fitting;

/// <summary>A mesh, with a warning for each formula that it should follow and does not.</summary>
internal sealed record FittedMesh(Mesh Mesh, IReadOnlyList<string> Warnings)
{
    /// <summary>Round-off grows as aspect × (plate / thickness)², and reaches about 0.1 % where that has this value.</summary>
    private const double WorstConditioning = 3e11;

    /// <summary>The most slender of the cells that the fit made.</summary>
    public Sliver? Thinnest { get; init; }

    /// <summary>The warnings for a plate of this thickness.</summary>
    public IReadOnlyList<string> WarningsAt(double thickness)
    {
        if (Thinnest is not { } sliver || sliver.Aspect * Math.Pow(Mesh.Bounds.Diagonal / thickness, 2) <= WorstConditioning)
        {
            return Warnings;
        }

        var warning = sliver.Cause.Describe(
            $"needs a cell at {sliver.At.ForMessage(Mesh.Bounds)} that is so slender that round-off may spoil the results. " +
            "Widen the feature there, or move it onto a line of the mesh or further from it.");
        return [.. Warnings, warning];
    }
}

/// <summary>A cell that following a term gave.</summary>
/// <param name="Aspect">Its length over its width.</param>
internal sealed record Sliver(double Aspect, Point At, FollowedTerm Cause)
{
    public static Sliver Of(IReadOnlyList<Curve> outline, FollowedTerm cause)
    {
        var spread = CellSpread.Of(outline);
        return new Sliver(Math.Pow(spread.Extent(spread.Axis), 2) / Loops.Area(outline), spread.Centroid, cause);
    }
}
