using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Failure;

/// <summary>The strains and the rise in temperature that one load case causes at a point.</summary>
internal readonly record struct SectionState(SectionStrains Strains, double Temperature);

/// <summary>The reserve factor at a height in a ply.</summary>
internal readonly record struct PlyReserve(double Factor, int Ply, double Height)
{
    public static PlyReserve None => new(double.PositiveInfinity, 0, 0);

    /// <summary>The other wins only by more than round-off.</summary>
    public PlyReserve OrWeaker(PlyReserve other) => other.Factor < Factor * (1 - Envelope.Tie) ? other : this;
}

/// <summary>
/// Finds the ply that fails first at a point. Stress in the plane is linear through the plies of one material and angle, so only
/// the lowest and the highest of their faces are checked for it.
/// </summary>
internal sealed class StackCheck
{
    private readonly List<Group> _groups = [];
    private readonly TransverseShearCheck? _transverse;

    public StackCheck(Laminate laminate, FailureCriterion criterion)
    {
        foreach (var plies in laminate.Plies.Index().GroupBy(ply => (ply.Item.Material, ply.Item.Angle), ply => ply.Index))
        {
            var (material, angle) = plies.Key;
            if (material.Strengths is { } strengths)
            {
                int lowest = plies.First();
                int highest = plies.Last();
                (int, double)[] faces = [(lowest, laminate.Heights[lowest]), (highest, laminate.Heights[highest + 1])];
                _groups.Add(new Group(material, angle, new Envelope(criterion, strengths), faces));
            }
            else if (material.TransverseStrengths is null)
            {
                throw new PlateException(
                    $"Ply {plies.First() + 1} has no strengths. Give its material Xt, Xc, Yt, Yc and S, or a core S13 and S23.");
            }
        }

        _transverse = TransverseShearCheck.Applies(laminate) ? new TransverseShearCheck(laminate) : null;
    }

    public double Reserve(Point point, in SectionState preload, in SectionState scaled) =>
        InPlane(point, preload, scaled).Weakest.OrWeaker(Transverse(point, preload, scaled)).Factor;

    /// <summary>Null if no multiple of the scaled loads breaks a ply here.</summary>
    public FirstPlyFailure? Failure(Point point, in SectionState preload, in SectionState scaled)
    {
        var (inPlane, group) = InPlane(point, preload, scaled);
        var weakest = inPlane.OrWeaker(Transverse(point, preload, scaled));
        if (weakest != inPlane)
        {
            return new FirstPlyFailure(weakest.Factor, weakest.Ply, point, weakest.Height, FailureMode.TransverseShear);
        }

        if (group is null)
        {
            return null;
        }

        var fibre = group.Angle.FibreAt(point);
        var mode = group.Envelope.Mode(group.State(fibre, weakest.Height, preload), group.State(fibre, weakest.Height, scaled));
        return new FirstPlyFailure(weakest.Factor, weakest.Ply, point, weakest.Height, mode);
    }

    private PlyReserve Transverse(Point point, in SectionState preload, in SectionState scaled) =>
        _transverse?.Weakest(point, preload.Strains, scaled.Strains) ?? PlyReserve.None;

    private (PlyReserve Weakest, Group? Group) InPlane(Point point, in SectionState preload, in SectionState scaled)
    {
        var weakest = PlyReserve.None;
        Group? owner = null;
        foreach (var group in _groups)
        {
            var fibre = group.Angle.FibreAt(point);
            foreach (var (ply, height) in group.Faces)
            {
                var preloadState = group.State(fibre, height, preload);
                double reserve = group.Envelope.Reserve(preloadState, group.State(fibre, height, scaled), out _);
                var weaker = weakest.OrWeaker(new PlyReserve(reserve, ply, height));
                if (weaker != weakest)
                {
                    weakest = weaker;
                    owner = group;
                }
            }
        }

        return (weakest, owner);
    }

    private sealed record Group(Material Material, AngleField Angle, Envelope Envelope, (int Ply, double Height)[] Faces)
    {
        public PlyState State(Point fibre, double height, in SectionState section) =>
            PlyState.Of(Material, fibre, height, section.Strains, section.Temperature);
    }
}
