using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Results;

internal readonly record struct Peak(double Size, Point At);

/// <summary>
/// Finds the largest |w|, which seldom lies on a node: of the traces along the sides, and of the projection between them.
/// </summary>
internal static class DeflectionPeak
{
    /// <summary>Only cells whose samples reach this share of the largest sample can hold the peak.</summary>
    private const double CandidateShare = 0.8;

    /// <summary>The same for a cell's sides, whose few nodes can miss a peak by more.</summary>
    private const double SideShare = 0.5;

    public static Peak Find(Mesh mesh, CellState[] cells, LoadCombination loadCase)
    {
        var sampled = new List<SampledCell>();
        foreach (var cell in cells)
        {
            var solution = cell.Case(loadCase.Number).Solution;
            bool isBent = solution.Column(0)[cell.Element.Layout.Offset(Field.W)..].ContainsAnyExcept(0);
            if (isBent)
            {
                sampled.Add(new SampledCell(cell.Element, solution));
            }
        }

        double largest = sampled.Select(cell => cell.Largest).DefaultIfEmpty().Max();
        if (largest == 0)
        {
            return default;
        }

        var candidates = sampled.Where(cell => cell.Largest >= CandidateShare * largest);
        return candidates.Select(cell => cell.Peak(mesh)).MaxBy(peak => peak.Size);
    }

    private sealed class SampledCell
    {
        private readonly PlacedCell _cell;
        private readonly Matrix _polynomial;
        private readonly Matrix _atRule;
        private readonly Matrix _nodal;

        public SampledCell(Element element, Matrix solution)
        {
            var values = new Matrix(element.Values.Size, FieldSets.FieldCount);
            element.Values.Polynomials(solution, values);
            _cell = element.Cell;
            _polynomial = values.ColumnRange((int)Field.W, 1);
            _atRule = Products.Multiply(element.Space.Basis.AtRule.ColumnRange(0, values.Rows), _polynomial);
            _nodal = solution.RowRange(element.Layout.At(Field.W, 0), element.Layout.Nodes);
            Largest = Math.Max(Scaling.LargestSize(_atRule.Column(0)), Scaling.LargestSize(_nodal.Column(0)));
        }

        public double Largest { get; }

        /// <summary>Each search may come to nothing, so the samples count too.</summary>
        public Peak Peak(Mesh mesh)
        {
            int sample = IndexOfLargest(_atRule);
            var sampled = new Peak(Math.Abs(_atRule[sample, 0]), _cell.Samples[sample]);
            Peak[] peaks = [.. Enumerable.Range(0, _cell.Outline.Count).Select(Along), Inside(mesh), sampled];
            return peaks.MaxBy(peak => peak.Size);
        }

        private static int IndexOfLargest(Matrix values) =>
            Enumerable.Range(0, values.Rows).MaxBy(row => Math.Abs(values[row, 0]));

        private static double[] Sizes(Matrix functions, Matrix coefficients) =>
            Array.ConvertAll(Products.Multiply(functions, coefficients).Data, Math.Abs);

        /// <summary>Zero if the search leaves the cell: the peak is then on a side.</summary>
        private Peak Inside(Mesh mesh)
        {
            var space = _cell.Space;
            double[] SizesAt(Point[] points) => Sizes(space.Basis.At(points).ColumnRange(0, _polynomial.Rows), _polynomial);

            var start = space.Rule.Points[IndexOfLargest(_atRule)];
            var (at, size) = CompassSearch.Maximize(start, space.Width / (2 * space.Order), CompassSearch.InPlane, SizesAt);
            return mesh.CellContains(_cell.Index, at + _cell.Shift) ? new Peak(size, at + _cell.Shift) : default;
        }

        private Peak Along(int side)
        {
            int order = _cell.Space.Order;
            var trace = new Matrix(order + 1, 1);
            for (int place = 0; place <= order; place++)
            {
                trace[place, 0] = _nodal[_cell.Space.Boundary.Node(side, place), 0];
            }

            if (Scaling.LargestSize(trace.Data) < SideShare * Largest)
            {
                return default;
            }

            var nodes = LineRule.Lobatto(order + 1);
            double[] SizesAt(Point[] points)
            {
                double[] parameters = Array.ConvertAll(points, point => Math.Clamp(point.X, 0, 1));
                return Sizes(SideShapes.Tabulate(nodes.Points, parameters).Values, trace);
            }

            var start = new Point(nodes.Points[IndexOfLargest(trace)], 0);
            var (at, size) = CompassSearch.Maximize(start, 0.5 / order, CompassSearch.AlongLine, SizesAt);
            return new Peak(size, _cell.Outline[side].At(Math.Clamp(at.X, 0, 1)));
        }
    }
}
