using PlateSweep.Geometry;
using PlateSweep.Geometry.Curves;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;

namespace PlateSweep.Studies.Loading;

/// <summary>Finds moves that disagree, before any work. The solver finds those that depend on a swept parameter.</summary>
internal static class MoveConflicts
{
    /// <summary>Of the largest move: room for places that meet only to the digits typed.</summary>
    private const double Tolerance = 1e-5;

    private static readonly double[] Stations = [0, 0.13, 0.38, 0.71, 1];

    public static void Refuse(IReadOnlyList<(Support Support, Origin Origin)> supports, Domain domain)
    {
        var reach = Boundary.Reach(domain);
        var moves = supports.Select(entry => new Move(entry.Support, entry.Origin, domain)).ToList();
        var points = moves.SelectMany(move => move.Samples).Distinct().ToList();
        var demands = points.Select(point => moves.SelectMany(move => move.DemandsAt(point, reach)).ToList()).ToList();
        var allowed = Tolerance * demands.SelectMany(list => list).Select(demand => Math.Abs(demand.Amount)).DefaultIfEmpty()
            .Max();
        foreach (var (point, list) in points.Zip(demands))
        {
            foreach (var (first, second) in list.SelectMany((first, i) => list.Skip(i + 1).Select(second => (first, second))))
            {
                var isParallel = first.Field == second.Field && Math.Abs(first.Direction.Cross(second.Direction)) < 1e-9;
                if (isParallel && first.Origin != second.Origin
                    && Math.Abs(first.Amount - first.Direction.Dot(second.Direction) * second.Amount) > allowed)
                {
                    throw second.Origin.Fault($"at {point} this move of {second.Amount:G6} disagrees with the move of " +
                        $"{first.Amount:G6} at {first.Origin.Place}. Make them agree there, or remove one.");
                }
            }
        }
    }

    /// <summary>An amount along a direction in the pair of fields that starts with <paramref name="Field"/>.</summary>
    private sealed record Demand(Field Field, Point Direction, double Amount, Origin Origin);

    private sealed class Move(Support support, Origin origin, Domain domain)
    {
        private readonly List<(Curve Curve, Box Bounds)> _curves = support.Place is OnEdges edges
            ? [.. Boundary.Stretches(domain, edges).Select(stretch => (stretch.Curve, stretch.Curve.Bounds))]
            : [];

        public IEnumerable<Point> Samples =>
            support.Place is AtPoint at ? [at.Point] : _curves.SelectMany(entry => Stations.Select(entry.Curve.At));

        public IEnumerable<Demand> DemandsAt(Point point, double reach)
        {
            // A point has no tangent here, so its edge components get no direction and are left to the solver.
            var tangents = support.Place is AtPoint at && at.Point.DistanceTo(point) <= reach ? [default]
                : _curves.Where(entry => entry.Bounds.Grown(reach).Contains(point)).Select(entry => entry.Curve)
                    .Where(curve => curve.DistanceTo(point) <= reach).Select(curve => curve.Tangent(curve.Nearest(point)));
            return tangents.Select(Axis).Where(axis => axis.Direction != default)
                .Select(axis => new Demand(axis.Field, axis.Direction, support.Move?.Invoke(point) ?? 0, origin));
        }

        private (Field Field, Point Direction) Axis(Point tangent) => (
            support.Components[0] switch
            {
                Component.W => Field.W,
                Component.U or Component.V or Component.UNormal or Component.UTangent => Field.U,
                _ => Field.ThetaX,
            },
            support.Components[0] switch
            {
                Component.UTangent or Component.ThetaTangent => tangent,
                Component.UNormal or Component.ThetaNormal => -tangent.Perpendicular,
                Component.V or Component.ThetaY => new Point(0, 1),
                _ => new Point(1, 0),
            });
    }
}
