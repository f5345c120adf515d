using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Accuracy;

/// <summary>A point where strains may grow as r^(λ − 1), so that the error of the energy falls only as h^2λ.</summary>
/// <param name="Exponent">An estimate of λ, at most 1.</param>
/// <param name="Cause">What is there, such as "a re-entrant corner".</param>
/// <param name="IsConcentrated">A force acts on the point, which the plate theory cannot follow below the thickness.</param>
public readonly record struct Singularity(Point At, double Exponent, string Cause, bool IsConcentrated = false)
{
    /// <summary>Whether the stress there is unbounded in earnest.</summary>
    public bool IsStrong => Exponent < 0.88;

    /// <summary>The first strong one among some that lies within a distance of a point.</summary>
    internal static Singularity? StrongNear(IEnumerable<Singularity> singularities, Point point, double distance)
    {
        foreach (var singularity in singularities)
        {
            if (singularity.IsStrong && singularity.At.DistanceTo(point) <= distance)
            {
                return singularity;
            }
        }

        return null;
    }
}

/// <summary>Finds the corners of a model, its changes of support, and its concentrated forces.</summary>
public static class Singularities
{
    /// <summary>Edges that meet within this angle of a straight line are one smooth edge.</summary>
    private const double Smooth = 0.02;

    /// <summary>A corner up to this angle counts as square or sharper.</summary>
    private const double Square = 0.53 * Math.PI;

    public static IReadOnlyList<Singularity> Of(PlateModel model)
    {
        var mesh = model.Mesh;

        // For each edge, a bit for every component that it holds, and one for every load that it carries.
        int[] holds = new int[mesh.Edges.Count];
        long[] loads = new long[mesh.Edges.Count];
        var found = new List<Singularity>();
        foreach (var support in model.Supports)
        {
            Visit(support.Place, "a point support", edge => holds[edge] |= Mask([.. support.Components]));
        }

        foreach (var (index, load) in model.Loads.Index())
        {
            Visit(load.ActsAt, "a point load", edge => loads[edge] |= 1L << index);
        }

        var leaving = mesh.Edges.Index()
            .Where(edge => edge.Item.IsBoundary)
            .ToLookup(edge => edge.Item.Start, edge => edge.Index);
        foreach (int before in leaving.SelectMany(edges => edges))
        {
            foreach (int after in leaving[mesh.Edges[before].End])
            {
                var corner = new Corner(mesh.Edges[before], mesh.Edges[after], holds[before], holds[after]);
                if (Classify(corner, loads[before] != loads[after], model) is var (exponent, cause))
                {
                    found.Add(new Singularity(corner.At, Math.Min(1, exponent), cause));
                }
            }
        }

        return found;

        void Visit(Place? place, string cause, Action<int> mark)
        {
            if (place is AtPoint point)
            {
                found.Add(new Singularity(point.Point, 0.6, cause, IsConcentrated: true));
            }
            else if (place is OnEdges edges)
            {
                edges.EdgesOf(mesh).ForEach(mark);
            }
        }
    }

    /// <summary>The exponents are those of Williams' wedges, rounded down to leave room for anisotropy.</summary>
    private static (double Exponent, string Cause)? Classify(Corner corner, bool changesLoad, PlateModel model)
    {
        double angle = corner.Angle;
        bool isSmooth = Math.Abs(angle - Math.PI) < Smooth;
        bool changesSupport = corner.HoldBefore != corner.HoldAfter;
        if (isSmooth && changesSupport)
        {
            return (0.4, "a change of support");
        }

        if (isSmooth)
        {
            return changesLoad ? (0.9, "the end of a load") : null;
        }

        double exponent = angle > Math.PI ? 0.9 * Math.PI / angle : 1;
        if (changesSupport && (angle > Square || IsClamp(corner.HoldBefore) || IsClamp(corner.HoldAfter)))
        {
            exponent = Math.Min(exponent, Math.Pow(Math.PI / (4 * angle), 0.65));
        }

        if (IsHinge(corner.HoldBefore) && IsHinge(corner.HoldAfter))
        {
            // Between two hinges w grows as r^(π / ω), or as r^(2 − π / ω) past a straight angle.
            var stiffness = model.LaminateAt(corner.At).StiffnessAt(corner.At);
            exponent = Math.Min(exponent, Math.Abs(Math.PI / corner.AngleInBending(stiffness) - 1));
        }

        if (angle > Math.PI)
        {
            return (exponent, "a re-entrant corner");
        }

        return (exponent, changesSupport ? "a corner where the support changes" : "a corner");
    }

    private static int Mask(params ReadOnlySpan<Component> components)
    {
        int mask = 0;
        foreach (var component in components)
        {
            mask |= 1 << (int)component;
        }

        return mask;
    }

    private static bool HoldsPair(int hold, Component x, Component normal) =>
        int.PopCount(hold & Mask(x, x + 1, normal, normal + 1)) >= 2;

    private static bool HoldsRotations(int hold) => HoldsPair(hold, Component.ThetaX, Component.ThetaNormal);

    private static bool IsClamp(int hold) => HoldsRotations(hold) || HoldsPair(hold, Component.U, Component.UNormal);

    private static bool IsHinge(int hold) => (hold & Mask(Component.W)) != 0 && !HoldsRotations(hold);

    private readonly record struct Corner(MeshEdge Before, MeshEdge After, int HoldBefore, int HoldAfter)
    {
        public Point At => After.Curve.Start;

        /// <summary>Measured inside the plate. A cusp is taken for a crack, the worse of the two things it can be.</summary>
        public double Angle => Between(Before.Curve.Tangent(1), After.Curve.Tangent(0));

        /// <summary>The angle in coordinates that are stretched to make the bending stiffness about isotropic.</summary>
        public double AngleInBending(SectionStiffness stiffness)
        {
            var d = stiffness.D;
            double xx = d[0][0] + d[2][2];
            double yy = d[1][1] + d[2][2];
            double xy = d[0][2] + d[1][2];
            double radius = double.Hypot((xx - yy) / 2, xy);
            double stretch = Math.Pow((xx + yy + 2 * radius) / (xx + yy - 2 * radius), 0.25);
            var stiffest = Point.Direction(double.RadiansToDegrees(Math.Atan2(2 * xy, xx - yy) / 2));
            Point Stretched(Point tangent) => new(tangent.Dot(stiffest), stretch * stiffest.Cross(tangent));
            return Between(Stretched(Before.Curve.Tangent(1)), Stretched(After.Curve.Tangent(0)));
        }

        private static double Between(Point arriving, Point leaving)
        {
            double angle = Math.PI - arriving.AngleTo(leaving);
            return angle > 1e-6 ? angle : Math.Tau;
        }
    }
}
