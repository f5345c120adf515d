using PlateSweep.Geometry;
using PlateSweep.Plates;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Results;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Results;

/// <summary>One quantity that a formula has read.</summary>
/// <param name="Probe">Gives the quantity as a sum of fields and strains. Null for a reaction.</param>
internal sealed record StaticReading(double Value, double TypicalSize, Func<Probe>? Probe);

/// <summary>
/// The fields, ply states and reactions that output formulas may ask of a static solution. The solution is asked only once for
/// each point or edge.
/// </summary>
internal sealed class StaticQuantities(SolvedPoint solved)
{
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

    /// <summary>What to add to a quantity, given how many have been read before it.</summary>
    public delegate double Shift(StaticReading reading, int index);

    public static IReadOnlyList<string> FieldNames { get; } = [.. Fields.Select(entry => entry.Name)];

    public static IReadOnlyList<string> PlyFieldNames { get; } = [.. PlyFields.Select(entry => entry.Name)];

    public static IReadOnlyList<string> ReactionNames { get; } = [.. Reactions.Select(entry => entry.Name)];

    public static IReadOnlySet<string> AllNames { get; } = FieldNames.Concat(PlyFieldNames).Concat(ReactionNames).ToHashSet();

    public TypicalSizes? Typical => field ??= solved.Solution.Static?.Typical;

    public static double Finite(double value, string name) => double.IsFinite(value)
        ? value
        : throw new StudyException($"The solver gave {value} for {name}. Check the study for values of extreme size.");

    /// <param name="ply">Counted from 1.</param>
    /// <param name="share">The height in the ply, from 0 at its bottom to 1 at its top.</param>
    public static PlyState StateIn(Laminate laminate, int ply, double share, Point point, PointFields fields)
    {
        var height = double.Lerp(laminate.Heights[ply - 1], laminate.Heights[ply], share);
        return laminate.StateOf(ply - 1, height, point, fields);
    }

    /// <summary>Without a static solution every quantity is empty.</summary>
    public Bindings Bind(Cell[] cells, Shift? shift = null)
    {
        var timesRead = 0;
        return new Bindings(cells)
        {
            Fields = [.. Fields.Select(entry => FieldFunction(entry.Name, entry.Pick))],
            PlyFields = [.. PlyFields.Select(entry => PlyFunction(entry.Name, entry.Pick))],
            EdgeTotals = [.. Reactions.Select(entry => ReactionFunction(entry.Name, entry.Pick))],
        };

        Func<Position, double> FieldFunction(string name, Func<PointFields, double> pick) => position =>
            ReadAt(name, position, pick, size: typical => pick(typical.Fields));

        Func<PlyPlace, double> PlyFunction(string name, Func<PlyState, double> pick) => place =>
            ReadAt(name, place.At, fields => pick(InPly(place, fields)), size: typical => pick(typical.Ply));

        Func<string, double> ReactionFunction(string name, Func<Reaction, double> pick) => edge =>
            Read(name, value: solution => pick(ReactionOn(solution, edge)), size: typical => typical.Reaction, probe: null);

        double ReadAt(string name, Position position, Func<PointFields, double> quantity, Func<TypicalSizes, double> size)
        {
            var point = new Point(position.X, position.Y);
            Probe AsProbe() => Probe.Of(point, solved.Model.LaminateAt(point), quantity);
            return Read(name, value: solution => quantity(FieldsAt(solution, point)), size, AsProbe);
        }

        double Read(string name, Func<StaticSolution, double> value, Func<TypicalSizes, double> size, Func<Probe>? probe)
        {
            if (solved.Solution.Static is not { } solution)
            {
                return double.NaN;
            }

            var exact = Finite(value(solution), name);
            return exact + (shift?.Invoke(new StaticReading(exact, size(solution.Typical), probe), timesRead++) ?? 0);
        }
    }

    private PointFields FieldsAt(StaticSolution solution, Point point)
    {
        if (!_fields.TryGetValue(point, out var fields))
        {
            fields = solution.FieldsAt(point);
            _fields[point] = fields;
        }

        return fields;
    }

    private Reaction ReactionOn(StaticSolution solution, string edge)
    {
        if (!_reactions.TryGetValue(edge, out var reaction))
        {
            reaction = solution.ReactionOn(edge);
            _reactions[edge] = reaction;
        }

        return reaction;
    }

    private PlyState InPly(PlyPlace place, PointFields fields)
    {
        var point = new Point(place.At.X, place.At.Y);
        var laminate = solved.Model.LaminateAt(point);
        if (!double.IsInteger(place.Ply) || place.Ply < 1 || place.Ply > laminate.Plies.Count || place.Share is < 0 or > 1)
        {
            throw new PlateException($"Plies count from 1 to {laminate.Plies.Count}, and a height in one runs from 0 to 1.");
        }

        return StateIn(laminate, (int)place.Ply, place.Share, point, fields);
    }
}
