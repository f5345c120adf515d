using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;

namespace PlateSweep.Studies.Loading;

/// <summary>Finds moves that disagree, before any work. The solver finds those that depend on a swept parameter.</summary>
internal static class MoveConflicts
{
    /// <summary>Moves may differ by this share of the largest, since their places may meet only to the digits typed.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>The parameters along each curve at which the moves are compared.</summary>
    private static readonly double[] Stations = [0, 0.13, 0.38, 0.71, 1];

    public static void Refuse(IReadOnlyList<(Support Support, Origin Origin)> supports, Domain domain)
    {
        var moves = supports.Select(entry => new Move(entry.Support, entry.Origin, domain)).ToList();
        var points = moves.SelectMany(move => move.Samples).Distinct().ToList();
        var valuesByPoint = points.ConvertAll(point => moves.SelectMany(move => move.ValuesAt(point)).ToList());
        var sizes = valuesByPoint.SelectMany(values => values).Select(value => Math.Abs(value.Amount));
        var allowed = Tolerance * sizes.DefaultIfEmpty().Max();
        foreach (var (point, values) in points.Zip(valuesByPoint))
        {
            RequireAgreement(point, values, allowed);
        }
    }

    private static void RequireAgreement(Point point, List<PrescribedValue> values, double allowed)
    {
        foreach (var (index, first) in values.Index())
        {
            foreach (var second in values.Skip(index + 1))
            {
                var isParallel = first.Pair == second.Pair && Math.Abs(first.Direction.Cross(second.Direction)) < 1e-9;
                var difference = first.Amount - first.Direction.Dot(second.Direction) * second.Amount;
                if (isParallel && first.Origin != second.Origin && Math.Abs(difference) > allowed)
                {
                    throw second.Origin.Fault(
                        $"at {point} this move of {second.Amount:G6} disagrees with the move of {first.Amount:G6} " +
                        $"at {first.Origin.Place}. Make them agree there, or remove one.");
                }
            }
        }
    }

    /// <summary>An amount along a direction in a pair of fields, which is named by its first.</summary>
    private sealed record PrescribedValue(Field Pair, Point Direction, double Amount, Origin Origin);

    private sealed class Move(Support support, Origin origin, Domain domain)
    {
        private readonly double _tolerance = Boundary.MergeDistance(domain);

        private readonly List<(Curve Curve, Box Bounds)> _curves = support.Place is OnEdges edges
            ? [.. Boundary.Segments(domain, edges).Select(segment => (segment.Curve, segment.Curve.Bounds))]
            : [];

        public IEnumerable<Point> Samples =>
            support.Place is AtPoint at ? [at.Point] : _curves.SelectMany(entry => Stations.Select(entry.Curve.At));

        public IEnumerable<PrescribedValue> ValuesAt(Point point) => TangentsAt(point)
            .Select(tangent => ComponentDirection.Of(support.Components[0], tangent))
            .Where(axis => axis.Direction != default)
            .Select(axis => new PrescribedValue(axis.First, axis.Direction, support.Move?.Invoke(point) ?? 0, origin));

        /// <summary>One tangent for each time that the move's place passes through the point.</summary>
        private IEnumerable<Point> TangentsAt(Point point)
        {
            if (support.Place is AtPoint at && at.Point.DistanceTo(point) <= _tolerance)
            {
                // A point has no tangent here, so its edge components get no direction and are left to the solver.
                return [default];
            }

            return _curves
                .Where(entry => entry.Bounds.Grown(_tolerance).Contains(point) && entry.Curve.DistanceTo(point) <= _tolerance)
                .Select(entry => entry.Curve.Tangent(entry.Curve.Nearest(point)));
        }
    }
}
