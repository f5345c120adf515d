namespace PlateSweep.Plates.Models;

/// <summary>How an adapted mesh follows from a base mesh. It is all that another machine needs to make the same one.</summary>
/// <param name="Divisions">Each works on the mesh that the one before gave.</param>
/// <param name="Layers">They are cut last.</param>
internal sealed record MeshRecipe(CellDivision[] Divisions, ThinCells[] Layers);

/// <param name="Cells">Each is quartered.</param>
/// <param name="Vertices">Then the cells around each of these are, once for each time that it is listed.</param>
internal sealed record CellDivision(int[] Cells, int[] Vertices)
{
    public bool Equals(CellDivision? other) =>
        other is not null && Cells.SequenceEqual(other.Cells) && Vertices.SequenceEqual(other.Vertices);

    public override int GetHashCode() => HashCode.Combine(Cells.Length, Vertices.Length);
}

/// <summary>Thin cells along a stretch of the boundary.</summary>
/// <param name="Edges">They follow each other.</param>
/// <param name="Depths">The distances from them at which cells are cut.</param>
internal sealed record ThinCells(int[] Edges, double[] Depths)
{
    public bool Equals(ThinCells? other) =>
        other is not null && Edges.SequenceEqual(other.Edges) && Depths.SequenceEqual(other.Depths);

    public override int GetHashCode() => HashCode.Combine(Edges.Length, Depths.Length);
}
