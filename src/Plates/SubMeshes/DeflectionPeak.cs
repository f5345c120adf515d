using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>
/// Finds the largest |w|, which seldom lies on a node: of the traces along the sides, and of the projection between them.
/// </summary>
internal static class DeflectionPeak
{
    /// <summary>Only cells whose samples reach this share of the largest sample can hold the peak.</summary>
    private const double Contender = 0.8;

    public static double Find(Mesh mesh, CellState[] states)
    {
        SampledCell[] sampled = [.. states.Where(IsBent).Select(state => new SampledCell(state))];
        double largest = sampled.Select(cell => cell.Largest).DefaultIfEmpty().Max();
        return largest == 0 ? 0 : sampled.Where(cell => cell.Largest >= Contender * largest).Max(cell => cell.Peak(mesh));
    }

    private static bool IsBent(CellState state) =>
        state[LoadCase.All].Solution.Column(0)[state.Element.Layout.Offset(Field.W)..].ContainsAnyExcept(0);

    private static double[] Sizes(Matrix values) => Array.ConvertAll(values.Data, Math.Abs);

    private sealed class SampledCell
    {
        private readonly PlacedCell _cell;
        private readonly Matrix _polynomial, _atRule, _nodal;

        public SampledCell(CellState state)
        {
            var (element, solution) = (state.Element, state[LoadCase.All].Solution);
            var values = new Matrix(element.Values.Size, FieldSets.FieldCount);
            element.Values.Polynomials(solution, values);
            (_cell, _polynomial) = (element.Cell, values.ColumnRange((int)Field.W, 1));
            _atRule = Products.Multiply(element.Space.Basis.AtRule.ColumnRange(0, values.Rows), _polynomial);
            _nodal = solution.RowRange(element.Layout.At(Field.W, 0), element.Layout.Nodes);
            Largest = Math.Max(CellResults.LargestSize(_atRule.Column(0)), CellResults.LargestSize(_nodal.Column(0)));
        }

        public double Largest { get; }

        /// <summary>Each search may come to nothing, so the samples count too.</summary>
        public double Peak(Mesh mesh) =>
            Enumerable.Range(0, _cell.Outline.Count).Select(Along).Concat([Inside(mesh), Largest]).Max();

        private static int IndexOfLargest(Matrix values) =>
            Enumerable.Range(0, values.Rows).MaxBy(row => Math.Abs(values[row, 0]));

        /// <summary>Zero if the climb leaves the cell: the peak is then on a side.</summary>
        private double Inside(Mesh mesh)
        {
            var space = _cell.Space;
            var (at, size) = CompassSearch.Maximize(
                space.Rule.Points[IndexOfLargest(_atRule)],
                space.Width / (2 * space.Order),
                CompassSearch.InPlane,
                points => Sizes(Products.Multiply(space.Basis.At(points).ColumnRange(0, _polynomial.Rows), _polynomial)));
            return mesh.CellContains(_cell.Index, at + _cell.Shift) ? size : 0;
        }

        private double Along(int side)
        {
            int order = _cell.Space.Order;
            var nodes = LineRule.Lobatto(order + 1);
            var trace = new Matrix(
                [.. Enumerable.Range(0, order + 1)
                    .Select(place => _nodal[_cell.Space.Boundary.Node(side, place), 0])], order + 1, 1);
            return CellResults.LargestSize(trace.Data) < Contender * Largest ? 0 : CompassSearch.Maximize(
                new Point(nodes.Points[IndexOfLargest(trace)], 0),
                0.5 / order,
                CompassSearch.AlongLine,
                points => Sizes(
                    Products.Multiply(SideShapes.Tabulate(
                        nodes.Points, [.. points.Select(point => Math.Clamp(point.X, 0, 1))]).Values, trace))).Value;
        }
    }
}
