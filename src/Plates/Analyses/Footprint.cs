using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;
using Partitioner = PlateSweep.Geometry.Meshes.Partitioner;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The most bytes that solving a model holds at once, estimated from counts of cells and sides before any matrix exists.
/// The constants are fitted to measured peaks by the benchmark "footprint".
/// </summary>
/// <param name="Parts">What each sub-mesh holds.</param>
/// <param name="Interface">What the solver that drives them holds.</param>
public sealed record Footprint(IReadOnlyList<long> Parts, long Interface)
{
    /// <summary>Object headers, index arrays and the mesh itself, in doubles.</summary>
    private const double CellOverhead = 700, NodeOverhead = 12;

    private static readonly ConditionalWeakTable<Mesh, ConcurrentDictionary<int, Census[]>> Known = [];

    public long Total => Parts.Sum() + Interface;

    /// <param name="parts">At most the number of cells.</param>
    public static Footprint Of(PlateModel model, AnalysisRequest request, int parts = 1)
    {
        model.Method.Validate();
        var censuses = Known.GetOrCreateValue(model.Mesh).GetOrAdd(parts, Census.Of, model.Mesh);
        var estimate = new Estimate(model, request);
        return new Footprint(
            Array.ConvertAll(censuses, census => (long)(sizeof(double) * estimate.Part(census))),
            (long)(sizeof(double) * censuses.Sum(estimate.Interface)));
    }

    private readonly record struct Kind(int Sides, bool IsCurved, bool IsOnBoundary);

    /// <summary>What a part's size follows from, whatever the order.</summary>
    private sealed class Census
    {
        /// <summary>Cells that are translations of each other have one shape.</summary>
        public Dictionary<Kind, (int Cells, int Shapes)> Kinds { get; } = [];

        public int SharedEdges { get; private set; }

        public static Census[] Of(int parts, Mesh mesh)
        {
            int[] owners = Partitioner.Split(mesh, parts), edgeOwners = [.. Enumerable.Repeat(-1, mesh.Edges.Count)];
            Census[] censuses = [.. Enumerable.Range(0, parts).Select(_ => new Census())];
            var shapes = Array.ConvertAll(censuses, _ => new ShapeCache<bool>(_ => true));
            foreach (var (cell, part) in owners.Index())
            {
                var (outline, sides, before) = (mesh.Outline(cell), mesh.Cells[cell], shapes[part].Built.Count);
                shapes[part].For(outline);
                var kind = new Kind(
                    sides.Count, outline.Any(side => !side.IsStraight), sides.Any(side => mesh.Edges[side.Edge].IsBoundary));
                var known = censuses[part].Kinds.GetValueOrDefault(kind);
                censuses[part].Kinds[kind] = (known.Cells + 1, known.Shapes + shapes[part].Built.Count - before);
                foreach (var (edge, _) in sides)
                {
                    if (edgeOwners[edge] >= 0 && edgeOwners[edge] != part)
                    {
                        censuses[part].SharedEdges++;
                        censuses[edgeOwners[edge]].SharedEdges++;
                    }

                    edgeOwners[edge] = part;
                }
            }

            return censuses;
        }
    }

    /// <summary>All sizes are in doubles.</summary>
    private sealed class Estimate(PlateModel model, AnalysisRequest request)
    {
        private readonly int _order = model.Method.Order;
        private readonly FieldSet[] _sets = request.SolvesStatic ? FieldSets.SolvedTogether(model.Laminate.Law.IsCoupled) : FieldSets.SolvedTogether(model.Laminate.Law.IsCoupled)[^1..];
        private readonly int _loadCases = !request.SolvesStatic ? 0 : request.ScalesLoads && model.HasPreload ? 3 : 1;

        private int Modes => Math.Max(request.BucklingModes, request.VibrationModes);

        /// <summary>The Lanczos vectors that are usually reached, and their copy while the store grows.</summary>
        private double Vectors => Modes == 0 ? 0 : 2 * Math.Min(2.0 * Modes + 96, 16 + 14.0 * Modes);

        private double SquaredFields => _sets.Sum(set => set.Count * set.Count);

        public double Part(Census census)
        {
            double cells = census.Kinds.Values.Sum(count => count.Cells);
            double sides = census.Kinds.Sum(kind => (double)kind.Key.Sides * kind.Value.Cells);
            double nodes = sides / 2 * _order - cells, width = sides / cells / 4 * _order;

            // Nested dissection of n cells with w nodes a side fills in O(w² n log n) blocks, and its fronts take O(w² n).
            double factor = SquaredFields * width * width * cells * (14 + 2.6 * Math.Log2(cells));
            return census.Kinds.Sum(kind => kind.Value.Cells * Cell(kind.Key) + kind.Value.Shapes * Shape(kind.Key))
                + nodes * (NodeOverhead + Vectors * _sets[^1].Count) + factor + 3 * Schur(census);
        }

        /// <summary>The part's matrix as it arrives, and its share of the interface's factor and vectors.</summary>
        public double Interface(Census census) => 2.5 * Schur(census) + Vectors * _sets[^1].Count * census.SharedEdges * _order;

        private double Schur(Census census) => SquaredFields * Math.Pow((double)census.SharedEdges * _order, 2);

        private double Cell(Kind kind)
        {
            var layout = ElementLayout.Of(_order, kind.Sides * _order);
            double samples = Samples(kind), deflections = layout.Length(Field.W), size = CellBasis.Dimension(_order);
            double tables = (samples + layout.Nodes) * (Section.Columns + 4) + _loadCases * (samples + 2 * layout.Total);
            double panels = _sets.Sum(set => (double)layout.Length(set) * (layout.Moments(set) + 2));
            double supports = kind.IsOnBoundary ? SquaredFields * layout.Nodes * layout.Nodes : 0;
            double geometric = request.BucklingModes > 0 || request.IsPrestressed ? _loadCases * deflections * deflections : 0;
            double vectors = Vectors * (request.VibrationModes > 0 ? layout.Moments(_sets[^1]) : layout.Moments(Field.W));
            double modes = request.KeepsModes ? (double)(request.BucklingModes + request.VibrationModes) * layout.Total : 0;
            double projectors = model.Method.Formulation == Formulation.L2Stabilized
                ? 0
                : layout.Total * (Section.Strains * CellBasis.Dimension(Degree(kind)) + FieldSets.FieldCount * size) / 2;
            return CellOverhead + tables + panels + supports + geometric + vectors + modes + projectors;
        }

        private double Shape(Kind kind)
        {
            var layout = ElementLayout.Of(_order, kind.Sides * _order);
            double basis = CellBasis.Dimension(Degree(kind)), size = CellBasis.Dimension(_order);
            double boundary = kind.Sides * (Degree(kind) + 1) + (kind.IsCurved ? Degree(kind) + 5 : 0);
            double space = (2 * Samples(kind) + 3 * boundary + 3 * basis) * basis + layout.Nodes * (boundary + basis);
            double Scalar(Field field) => layout.Length(field) * (3 * size + layout.Length(field));
            return CellOverhead + space + (model.Method.Formulation == Formulation.L2Stabilized
                ? Scalar(Field.U) + Scalar(Field.W) + Scalar(Field.ThetaX) + layout.Nodes * layout.Length(FieldSet.Bending)
                : 0);
        }

        /// <summary>The area rule has a patch for each two sides beyond the first two, and more points along a curve.</summary>
        private double Samples(Kind kind) => (kind.Sides - 1) / 2 * Math.Pow(Degree(kind) + 2, 2) * (kind.IsCurved ? 2 : 1);

        /// <summary>Self-stabilized elements raise the degree of their strains with their number of sides.</summary>
        private int Degree(Kind kind) => model.Method.Formulation is Formulation.SelfStabilized or Formulation.VcSelfStabilized
            ? _order + Math.Max(kind.Sides / 2, 1)
            : _order;
    }
}
