using PlateSweep.Plates.Assembly;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements.Elliptic;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Analyses;

/// <summary>
/// The most bytes that solving a model holds at once, estimated from counts of cells and sides before any matrix exists.
/// The constants are fitted to measured peaks by the benchmark "footprint".
/// </summary>
/// <param name="Parts">What each sub-mesh holds.</param>
/// <param name="Interface">What the solver that drives them holds.</param>
public sealed record Footprint(IReadOnlyList<long> Parts, long Interface)
{
    public long Total => Parts.Sum() + Interface;

    /// <summary>Whether it has nothing to spare: most cells differ in shape, so few can save memory as twins.</summary>
    internal bool IsTight { get; init; }

    /// <param name="parts">At most the number of cells.</param>
    public static Footprint Of(PlateModel model, AnalysisRequest request, int parts = 1)
    {
        model.Method.Validate();
        var counts = CellCounts.Of(model.Mesh, parts);
        var estimate = new Estimate(model, request);
        var kinds = counts.SelectMany(part => part.Kinds.Values);
        return new Footprint(
            Array.ConvertAll(counts, part => (long)(sizeof(double) * estimate.Part(part))),
            (long)(sizeof(double) * counts.Sum(estimate.Interface)))
        {
            IsTight = 2 * kinds.Sum(kind => kind.Shapes) > model.Mesh.Cells.Count,
        };
    }

    /// <summary>All sizes are in doubles.</summary>
    private sealed class Estimate
    {
        // Object headers, index arrays and the mesh itself.
        private const double CellOverhead = 700;
        private const double NodeOverhead = 12;

        private readonly AnalysisRequest _request;
        private readonly Formulation _formulation;
        private readonly int _order;
        private readonly FieldSet[] _sets;
        private readonly int _loadCases;

        public Estimate(PlateModel model, AnalysisRequest request)
        {
            _request = request;
            _formulation = model.Method.Formulation;
            _order = model.Method.Order;
            var sets = FieldSets.SolvedTogether(model.IsCoupled);
            _sets = request.SolvesStatic ? sets : sets[^1..];
            if (request.SolvesStatic)
            {
                _loadCases = request.ScalesLoads && model.HasPreload ? 3 : 1;
            }
        }

        private int Modes => Math.Max(_request.BucklingModes, _request.VibrationModes);

        /// <summary>The Lanczos vectors that are usually reached, and their copy while the store grows.</summary>
        private double Vectors => Modes == 0 ? 0 : 2 * Math.Min(2.0 * Modes + 96, 16 + 14.0 * Modes);

        private double SquaredFields => _sets.Sum(set => set.Count * set.Count);

        private int Polynomials => CellBasis.Dimension(_order);

        public double Part(CellCounts part)
        {
            double cells = part.Kinds.Values.Sum(count => count.Cells);
            double sides = part.Kinds.Sum(kind => (double)kind.Key.Sides * kind.Value.Cells);
            double nodes = sides / 2 * _order - cells;
            double ofCells = part.Kinds.Sum(kind => kind.Value.Cells * Cell(kind.Key) + kind.Value.Shapes * Shape(kind.Key));
            double ofNodes = nodes * (NodeOverhead + Vectors * _sets[^1].Count);

            // Nested dissection of n cells with w nodes a side fills in O(w² n log n) blocks, and its fronts take O(w² n).
            double width = sides / cells / 4 * _order;
            double factor = SquaredFields * width * width * cells * (14 + 2.6 * Math.Log2(cells));
            return ofCells + ofNodes + factor + 3 * Schur(part);
        }

        /// <summary>The part's matrix as it arrives, and its share of the interface's factor and vectors.</summary>
        public double Interface(CellCounts part) => 2.5 * Schur(part) + Vectors * _sets[^1].Count * part.SharedEdges * _order;

        private double Schur(CellCounts part) => SquaredFields * Math.Pow((double)part.SharedEdges * _order, 2);

        private double Cell(CellKind kind)
        {
            var layout = ElementLayout.Of(_order, kind.Sides * _order);
            double samples = Samples(kind);
            double deflections = layout.Length(Field.W);
            double tables = (samples + layout.Nodes) * (Section.Columns + 4) + _loadCases * (samples + 2 * layout.Total);
            double panels = _sets.Sum(set => (double)layout.Length(set) * (layout.Moments(set) + 2));
            double supports = kind.IsOnBoundary ? SquaredFields * layout.Nodes * layout.Nodes : 0;
            double geometric = _request.BucklingModes > 0 || _request.IsPrestressed ? _loadCases * deflections * deflections : 0;
            double vectors = Vectors * (_request.VibrationModes > 0 ? layout.Moments(_sets[^1]) : layout.Moments(Field.W));
            double modes = _request.KeepsModes ? (double)(_request.BucklingModes + _request.VibrationModes) * layout.Total : 0;
            double projected = Section.Strains * CellBasis.Dimension(Degree(kind)) + FieldSets.FieldCount * Polynomials;
            double projectors = _formulation == Formulation.L2Stabilized ? 0 : layout.Total * projected / 2;
            return CellOverhead + tables + panels + supports + geometric + vectors + modes + projectors;
        }

        private double Shape(CellKind kind)
        {
            var layout = ElementLayout.Of(_order, kind.Sides * _order);
            double basis = CellBasis.Dimension(Degree(kind));
            double boundary = kind.Sides * (Degree(kind) + 1) + (kind.IsCurved ? Degree(kind) + 5 : 0);
            double space = (2 * Samples(kind) + 3 * boundary + 3 * basis) * basis + layout.Nodes * (boundary + basis);
            if (_formulation != Formulation.L2Stabilized)
            {
                return CellOverhead + space + EllipticShape.Entries(layout.Total, Polynomials, basis);
            }

            double Scalar(Field field) => layout.Length(field) * (3.0 * Polynomials + layout.Length(field));
            double edgeShear = layout.Nodes * layout.Length(FieldSet.Bending);
            return CellOverhead + space + Scalar(Field.U) + Scalar(Field.W) + Scalar(Field.ThetaX) + edgeShear;
        }

        /// <summary>The area rule has a patch for each two sides beyond the first two, and more points along a curve.</summary>
        private double Samples(CellKind kind) => (kind.Sides - 1) / 2 * Math.Pow(Degree(kind) + 2, 2) * (kind.IsCurved ? 2 : 1);

        /// <summary>Self-stabilized elements raise the degree of their strains with their number of sides.</summary>
        private int Degree(CellKind kind) => _formulation is Formulation.SelfStabilized or Formulation.VcSelfStabilized
            ? _order + Math.Max(kind.Sides / 2, 1)
            : _order;
    }
}
