using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Refining;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Fitting;

/// <summary>A summand of a load, a move or an angle, which the mesh must follow. Compared by value.</summary>
/// <param name="Text">The formula of which it is a part, for messages.</param>
internal sealed record FollowedTerm(Term Term, string Text, Origin Origin)
{
    /// <summary>Null if it acts all over the plate.</summary>
    public DescribedEdges? Edges { get; init; }

    /// <summary>Whether its kinks and peaks are left to the mesh as it is.</summary>
    public bool IsJumpsOnly { get; init; }

    /// <summary>A message about its formula.</summary>
    public string Describe(string predicate) => Origin.Describe($"{Hints.Quote(Text)} {predicate}");

    /// <summary>The sides of a cell that belong to its edges.</summary>
    public List<Curve> SidesOf(MeshEditor editor, int cell) =>
        [.. editor.EdgesOf(cell).Where(edge => Edges?.Place.Has(edge) == true).Select(edge => edge.Curve)];
}

/// <summary>Equal to any edges with the same description, since their conditions cannot be compared.</summary>
internal sealed record DescribedEdges(string Description, OnEdges Place)
{
    public bool Equals(DescribedEdges? other) => Description == other?.Description;

    public override int GetHashCode() => Description.GetHashCode(StringComparison.Ordinal);
}
