using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Elements.Elliptic;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Assembly;

/// <summary>The elements of some cells of a mesh, and roughly the memory they hold.</summary>
/// <param name="Shapes">What was built for each outline that was the first of its shape.</param>
internal sealed record ElementSet(Element[] Elements, long Bytes, Dictionary<ExactOutline, object> Shapes)
{
    /// <param name="others">
    /// Sets of the same method on other meshes. A mesh that was refined in a few places takes over the shapes of its other cells.
    /// </param>
    public static ElementSet Build(
        Mesh mesh, IReadOnlyList<int> cells, Method method, IReadOnlyList<ElementSet> others, CancellationToken cancellation)
    {
        int order = method.Order;
        bool isVariable = method.Formulation is Formulation.VcStabilized or Formulation.VcSelfStabilized;
        return method.Formulation switch
        {
            Formulation.L2Stabilized => Build(
                outline => new L2Projectors(outline, order),
                projectors => (projectors.Space, projectors.Bytes),
                (cell, projectors) => new L2StabilizedElement(cell, projectors, method.StabilizationWeight)),
            Formulation.Stabilized or Formulation.VcStabilized => Build(
                outline => new EllipticShape(new CellSpace(outline, order, order)),
                shape => (shape.Space, shape.Bytes),
                (cell, shape) => new StabilizedElement(cell, shape, isVariable, method.StabilizationWeight)),
            Formulation.SelfStabilized or Formulation.VcSelfStabilized => Build(
                outline => new EllipticShape(Augmentation.Space(outline, order)),
                shape => (shape.Space, shape.Bytes),
                (cell, shape) => new SelfStabilizedElement(cell, shape, isVariable)),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };

        // A shape is what cells that are translations of each other share.
        ElementSet Build<TShape>(
            Func<IReadOnlyList<Curve>, TShape> buildShape,
            Func<TShape, (CellSpace Space, long Bytes)> describe,
            Func<PlacedCell, TShape, Element> buildElement)
            where TShape : class
        {
            var byOutline = new Dictionary<ExactOutline, object>();
            var shapes = new ShapeCache<TShape>(outline =>
            {
                var key = new ExactOutline(outline, order);
                var known = others.Select(other => other.Shapes.GetValueOrDefault(key)).OfType<TShape>().FirstOrDefault();
                return (TShape)(byOutline[key] = known ?? buildShape(outline));
            });
            var elements = new Element[cells.Count];
            for (int index = 0; index < elements.Length; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                var outline = mesh.Outline(cells[index]);
                var shape = shapes.For(outline);
                elements[index] = buildElement(new PlacedCell(mesh, cells[index], outline, describe(shape).Space), shape);
            }

            long bytes = shapes.Built.Sum(shape => describe(shape).Bytes) + elements.Sum(element => element.Bytes);
            return new ElementSet(elements, bytes, byOutline);
        }
    }
}
