using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;

namespace PlateSweep.Plates.Failure;

/// <summary>The strains and the rise in temperature that one load case causes at a point.</summary>
internal readonly record struct SectionState(SectionStrains Strains, double Temperature);

/// <summary>
/// Finds the ply that fails first at a point. Stress is linear through the plies of one material and angle, so only the lowest
/// and the highest of their faces are checked.
/// </summary>
internal sealed class StackCheck
{
    private readonly Group[] _groups;

    public StackCheck(Laminate laminate, FailureCriterion criterion) => _groups = [.. laminate.Plies.Index()
        .GroupBy(ply => (ply.Item.Material, ply.Item.Angle), ply => ply.Index)
        .Select(plies => new Group(
            plies.Key.Material,
            plies.Key.Angle,
            new Envelope(criterion, plies.Key.Material.Strengths ?? throw new PlateException(
                $"Ply {plies.First() + 1} has no strengths. Give its material Xt, Xc, Yt, Yc and S.")),
            [(plies.First(), laminate.Heights[plies.First()]), (plies.Last(), laminate.Heights[plies.Last() + 1])]))];

    public double Reserve(Point point, in SectionState preload, in SectionState scaled) =>
        Weakest(point, preload, scaled).Reserve;

    /// <summary>Null if no multiple of the scaled loads breaks a ply here.</summary>
    public FirstPlyFailure? Failure(Point point, in SectionState preload, in SectionState scaled)
    {
        if (Weakest(point, preload, scaled) is not (var reserve, { } group, var (ply, height)))
        {
            return null;
        }

        var fibre = Point.Direction(group.Angle.At(point));
        var mode = group.Envelope.Mode(group.State(fibre, height, preload), group.State(fibre, height, scaled));
        return new FirstPlyFailure(reserve, ply, point, height, mode);
    }

    private (double Reserve, Group? Group, (int Ply, double Height) Face) Weakest(
        Point point, in SectionState preload, in SectionState scaled)
    {
        (double Reserve, Group?, (int, double)) weakest = (double.PositiveInfinity, null, default);
        foreach (var group in _groups)
        {
            var fibre = Point.Direction(group.Angle.At(point));
            foreach (var face in group.Faces)
            {
                double reserve = group.Envelope.Reserve(
                    group.State(fibre, face.Height, preload), group.State(fibre, face.Height, scaled), out _);
                weakest = reserve < weakest.Reserve * (1 - Envelope.Tie) ? (reserve, group, face) : weakest;
            }
        }

        return weakest;
    }

    private sealed record Group(Material Material, AngleField Angle, Envelope Envelope, (int Ply, double Height)[] Faces)
    {
        public PlyState State(Point fibre, double height, in SectionState section) =>
            PlyState.Of(Material, fibre, height, section.Strains, section.Temperature);
    }
}
