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

    /// <summary>The first of two components along the axes, and the first of the same two along an edge.</summary>
    private static readonly (Component X, Component Normal)[] Pairs =
        [(Component.U, Component.UNormal), (Component.ThetaX, Component.ThetaNormal)];

    /// <summary>The components of the membrane and of bending, whose singularities are independent.</summary>
    private static readonly (Field First, int Mask)[] Groups =
    [
        (Field.U, Mask(Component.U, Component.V, Component.UNormal, Component.UTangent)),
        (Field.W, Mask(Component.W, Component.ThetaX, Component.ThetaY, Component.ThetaNormal, Component.ThetaTangent)),
    ];

    public static IReadOnlyList<Singularity> Of(PlateModel model) => Of(model, FieldSet.All);

    /// <param name="fields">The supports of other fields make no singularity in these.</param>
    internal static IReadOnlyList<Singularity> Of(PlateModel model, FieldSet fields)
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
                int holdBefore = AlongEdge(holds[before], mesh.Edges[before].Curve.Tangent(1));
                int holdAfter = AlongEdge(holds[after], mesh.Edges[after].Curve.Tangent(0));
                var ofGroups =
                    from mask in Groups.Where(each => fields.Contains(each.First)).Select(each => each.Mask)
                    let corner = new Corner(mesh.Edges[before], mesh.Edges[after], holdBefore & mask, holdAfter & mask)
                    select Classify(corner, loads[before] != loads[after], model);
                found.AddRange(ofGroups.OfType<Singularity>().OrderBy(singularity => singularity.Exponent).Take(1));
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
    private static Singularity? Classify(Corner corner, bool changesLoad, PlateModel model)
    {
        double angle = corner.Angle;
        bool isSmooth = Math.Abs(angle - Math.PI) < Smooth;
        bool changesSupport = corner.HoldBefore != corner.HoldAfter;
        if (isSmooth && changesSupport)
        {
            return new Singularity(corner.At, 0.4, "a change of support");
        }

        if (isSmooth)
        {
            return changesLoad ? new Singularity(corner.At, 0.9, "the end of a load") : null;
        }

        double exponent = angle > Math.PI ? 0.9 * Math.PI / angle : 1;
        // A clamp that is square to a mirror is a straight clamp, seen from one side.
        bool isMirrored = Math.Abs(angle - Math.PI / 2) < Smooth && (IsMirror(corner.HoldBefore) || IsMirror(corner.HoldAfter));
        if (changesSupport && !isMirrored && (angle > Square || IsClamp(corner.HoldBefore) || IsClamp(corner.HoldAfter)))
        {
            exponent = Math.Min(exponent, Math.Pow(Math.PI / (4 * angle), 0.65));
        }

        if (IsHinge(corner.HoldBefore) && IsHinge(corner.HoldAfter))
        {
            // Between two hinges w grows as r^(π / ω), or as r^(2 − π / ω) past a straight angle.
            var stiffness = model.LaminateAt(corner.At).StiffnessAt(corner.At);
            exponent = Math.Min(exponent, Math.Abs(Math.PI / corner.AngleInBending(stiffness) - 1));
        }

        string ofConvex = changesSupport ? "a corner where the support changes" : "a corner";
        return new Singularity(corner.At, Math.Min(1, exponent), angle > Math.PI ? "a re-entrant corner" : ofConvex);
    }

    /// <summary>
    /// A hold with its components along x and y turned into those along and across the edge, where they are the same.
    /// </summary>
    private static int AlongEdge(int hold, Point tangent)
    {
        foreach (var (x, normal) in Pairs)
        {
            if ((hold & Mask(x, x + 1)) == 0)
            {
                continue;
            }

            int pair = Mask(x, x + 1, normal, normal + 1);
            var directions = new[] { x, x + 1, normal, normal + 1 }
                .Where(component => (hold & Mask(component)) != 0)
                .Select(component => ComponentDirection.Of(component, tangent).Direction)
                .ToList();
            bool isAcross = directions.Exists(direction => Math.Abs(direction.Cross(tangent)) > Smooth);
            bool isAlong = directions.Exists(direction => Math.Abs(direction.Dot(tangent)) > Smooth);
            bool isOblique = isAcross && isAlong && directions.Count == 1;
            hold = isOblique ? hold : (hold & ~pair) | (isAcross ? Mask(normal) : 0) | (isAlong ? Mask(normal + 1) : 0);
        }

        return hold;
    }

    /// <summary>Whether the fields of one group are even or odd about an edge with this hold.</summary>
    private static bool IsMirror(int hold) =>
        hold == Mask(Component.UNormal)
        || hold == Mask(Component.UTangent)
        || hold == Mask(Component.ThetaNormal)
        || hold == Mask(Component.W, Component.ThetaTangent);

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
