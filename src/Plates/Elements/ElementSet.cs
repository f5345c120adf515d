using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>The elements of some cells of a mesh, and roughly the memory they hold.</summary>
internal sealed record ElementSet(Element[] Elements, long Bytes)
{
    public static ElementSet Build(Mesh mesh, IReadOnlyList<int> cells, Method method, CancellationToken cancellation)
    {
        var shapes = new ShapeCache<L2Projectors>(outline => new L2Projectors(outline, method.Order));
        var elements = new Element[cells.Count];
        for (int index = 0; index < elements.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var outline = mesh.Outline(cells[index]);
            var projectors = shapes.For(outline);
            var cell = new PlacedCell(mesh, cells[index], outline, projectors.Space);
            elements[index] = new L2StabilizedElement(cell, projectors, method.Stabilization ?? L2StabilizedElement.DefaultWeight);
        }

        return new ElementSet(elements, shapes.Built.Sum(shape => shape.Bytes) + elements.Sum(element => element.Bytes));
    }
}
