using PlateSweep.Geometry;
using PlateSweep.Plates;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Results;

/// <summary>
/// The fields, ply states and reactions that output formulas may ask of a static solution, which is asked once a place.
/// </summary>
internal sealed class StaticQuantities(SolvedPoint solved)
{
    /// <summary>The displacements and rotations come before the resultants.</summary>
    private const int Displacements = 5;

    public static readonly (string Name, Func<PointFields, double> Pick)[] Fields =
    [
        ("u", at => at.U), ("v", at => at.V), ("w", at => at.W), ("theta_x", at => at.ThetaX), ("theta_y", at => at.ThetaY),
        ("Nxx", at => at.Nxx), ("Nyy", at => at.Nyy), ("Nxy", at => at.Nxy),
        ("Mxx", at => at.Mxx), ("Myy", at => at.Myy), ("Mxy", at => at.Mxy), ("Qx", at => at.Qx), ("Qy", at => at.Qy),
    ];

    public static readonly (string Name, Func<PlyState, double> Pick)[] PlyFields =
    [
        ("sigma_1", ply => ply.Stress1), ("sigma_2", ply => ply.Stress2), ("tau_12", ply => ply.Stress12),
        ("epsilon_1", ply => ply.Strain1), ("epsilon_2", ply => ply.Strain2), ("gamma_12", ply => ply.Strain12),
    ];

    private static readonly (string Name, Func<Reaction, double> Pick)[] Reactions =
        [("reaction_x", force => force.X), ("reaction_y", force => force.Y), ("reaction_z", force => force.Z)];

    private readonly Dictionary<Point, PointFields> _fields = [];
    private readonly Dictionary<string, Reaction> _reactions = [];

    public static IReadOnlyList<string> FieldNames { get; } = [.. Fields.Select(entry => entry.Name)];

    public static IReadOnlyList<string> PlyFieldNames { get; } = [.. PlyFields.Select(entry => entry.Name)];

    public static IReadOnlyList<string> ReactionNames { get; } = [.. Reactions.Select(entry => entry.Name)];

    public static IReadOnlySet<string> AllNames { get; } = FieldNames.Concat(PlyFieldNames).Concat(ReactionNames).ToHashSet();

    public TypicalSizes? Typical => field ??= solved.Solution.Static?.Typical;

    public static double Finite(double value, string name) => double.IsFinite(value)
        ? value
        : throw new StudyException($"The solver gave {value} for {name}. Check the study for values of extreme size.");

    /// <summary>Without a static solution every quantity is empty.</summary>
    /// <param name="nudge">
    /// Adds up to this share of its typical size to each quantity, a different part of it at each reading.
    /// </param>
    /// <param name="stressPlaces">Collects the points at which stresses are read.</param>
    public Bindings Bind(Cell[] cells, double nudge = 0, List<Point>? stressPlaces = null)
    {
        var readings = 0;
        double Read(string name, Func<StaticSolution, double> value, Func<TypicalSizes, double> size) =>
            solved.Solution.Static is not { } solution ? double.NaN
            : Finite(value(solution), name) + (nudge > 0 && Typical is { } typical ? nudge * size(typical) / ++readings : 0);

        return new Bindings(cells)
        {
            Fields = [.. Fields.Select((entry, index) => (Func<Position, double>)(position => Read(
                entry.Name,
                solution => entry.Pick(At(solution, position, index < Displacements ? null : stressPlaces)),
                typical => entry.Pick(typical.Fields))))],
            PlyFields = Array.ConvertAll(PlyFields, entry => (Func<PlyPlace, double>)(place => Read(
                entry.Name,
                solution => entry.Pick(InPly(place, At(solution, place.At, stressPlaces))),
                typical => entry.Pick(typical.Ply)))),
            EdgeTotals = Array.ConvertAll(Reactions, entry => (Func<string, double>)(edge => Read(
                entry.Name,
                solution => entry.Pick(
                    _reactions.TryGetValue(edge, out var known) ? known : _reactions[edge] = solution.ReactionOn(edge)),
                typical => typical.Reaction))),
        };
    }

    private PointFields At(StaticSolution solution, Position position, List<Point>? places)
    {
        var point = new Point(position.X, position.Y);
        places?.Add(point);
        return _fields.TryGetValue(point, out var known) ? known : _fields[point] = solution.FieldsAt(point);
    }

    private PlyState InPly(PlyPlace place, PointFields fields)
    {
        var laminate = solved.Model.Laminate;
        if (!double.IsInteger(place.Ply) || place.Ply < 1 || place.Ply > laminate.Plies.Count || place.Share is < 0 or > 1)
        {
            throw new PlateException($"Plies count from 1 to {laminate.Plies.Count}, and a height in one runs from 0 to 1.");
        }

        var ply = (int)place.Ply - 1;
        var height = double.Lerp(laminate.Heights[ply], laminate.Heights[ply + 1], place.Share);
        return laminate.StateOf(ply, height, new Point(place.At.X, place.At.Y), fields);
    }
}
