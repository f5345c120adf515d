using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>
/// What is left of an outline once the cutouts, which may overlap it and each other, are gone. Compared by value.
/// </summary>
public sealed record Region(Shape Outline, IReadOnlyList<Cutout> Cutouts)
{
    public IReadOnlyList<Cutout> Cutouts { get; init => field = new ValueList<Cutout>(value); } = new ValueList<Cutout>(Cutouts);

    /// <summary>The outline's bounds.</summary>
    /// <exception cref="GeometryException">The outline is impossible.</exception>
    public Box Bounds => Outline.Bounds;

    /// <summary>Every name that the shapes give, even to a side that a cutout takes away.</summary>
    public IReadOnlyList<string> EdgeNames =>
        [MeshEdge.OutlineName, MeshEdge.BoundaryName, .. Outline.EdgeNames, .. Cutouts.SelectMany(NamesOf)];

    /// <exception cref="GeometryException">The region is not one plate.</exception>
    public void Validate() => Trace();

    /// <summary>The boundary's curves that carry one of the names, each with the plate on its left.</summary>
    /// <exception cref="GeometryException">The region is not one plate, or a name is unknown.</exception>
    public IReadOnlyList<Curve> Edges(IReadOnlyList<string> names)
    {
        RequireEdges(names);
        return Trace().Named(names);
    }

    /// <summary>The boundary's sides with their names, numbered as the edges of a mesh are.</summary>
    internal List<MeshEdge> BoundaryEdges()
    {
        var edges = new List<MeshEdge>();
        foreach (var chain in Trace().Chains)
        {
            var first = edges.Count;
            foreach (var (index, side) in chain.Index())
            {
                edges.Add(new MeshEdge(first + index, first + (index + 1) % chain.Count, side.Curve, side.Names));
            }
        }

        return edges;
    }

    internal void RequireEdges(IReadOnlyList<string> names)
    {
        if (names.Except(EdgeNames).FirstOrDefault() is { } unknown)
        {
            throw new GeometryException($"The plate has no edge '{unknown}'. Its edges are {string.Join(", ", EdgeNames)}.");
        }
    }

    internal Boundary Trace()
    {
        CheckNames();
        var outline = Contour.Of(MeshEdge.OutlineName, Outline);
        return Subtraction.Of([outline, .. Cutouts.Select(cutout => Contour.Of(cutout.Name, cutout.Shape))]);
    }

    private static IEnumerable<string> NamesOf(Cutout cutout) =>
        cutout.Shape.EdgeNames.Select(side => $"{cutout.Name}.{side}").Prepend(cutout.Name);

    /// <summary>Adds names to those that are taken, and returns the first that was taken already, if any.</summary>
    private static string? Claim(IEnumerable<string> names, HashSet<string> taken)
    {
        foreach (var name in names)
        {
            if (!taken.Add(name))
            {
                return name;
            }
        }

        return null;
    }

    private void CheckNames()
    {
        HashSet<string> taken = [MeshEdge.OutlineName, MeshEdge.BoundaryName];
        if (Claim(Outline.EdgeNames, taken) is { } reserved)
        {
            var check = new ShapeCheck(MeshEdge.OutlineName);
            throw check.Fault($"has a side named '{reserved}', which is a reserved name. Choose another.");
        }

        foreach (var cutout in Cutouts)
        {
            if (string.IsNullOrWhiteSpace(cutout.Name))
            {
                throw new GeometryException("A cutout has no name. Give it one, such as 'hole'.", cutout.Name);
            }

            if (Claim(NamesOf(cutout), taken) is { } repeated)
            {
                throw new GeometryException(
                    $"The cutout '{cutout.Name}' needs the name '{repeated}', which is taken by another edge. Rename the cutout.",
                    cutout.Name);
            }
        }
    }
}
