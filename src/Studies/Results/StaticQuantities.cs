using PlateSweep.Geometry;
using PlateSweep.Plates.Analyses;
using PlateSweep.Studies.Formulas;

namespace PlateSweep.Studies.Results;

/// <summary>The fields and reactions that output formulas may ask of a static solution.</summary>
internal static class StaticQuantities
{
    private static readonly (string Name, Func<PointFields, double> Pick)[] Fields =
    [
        ("u", at => at.U), ("v", at => at.V), ("w", at => at.W), ("theta_x", at => at.ThetaX), ("theta_y", at => at.ThetaY),
        ("Nxx", at => at.Nxx), ("Nyy", at => at.Nyy), ("Nxy", at => at.Nxy),
        ("Mxx", at => at.Mxx), ("Myy", at => at.Myy), ("Mxy", at => at.Mxy), ("Qx", at => at.Qx), ("Qy", at => at.Qy),
    ];

    private static readonly (string Name, Func<Reaction, double> Pick)[] Reactions =
        [("reaction_x", force => force.X), ("reaction_y", force => force.Y), ("reaction_z", force => force.Z)];

    public static IReadOnlyList<string> FieldNames { get; } = [.. Fields.Select(entry => entry.Name)];

    public static IReadOnlyList<string> ReactionNames { get; } = [.. Reactions.Select(entry => entry.Name)];

    /// <summary>Without a solution every quantity is empty. The solution is asked once for each place.</summary>
    public static Bindings Bind(Cell[] cells, StaticSolution? solution) => new(cells)
    {
        Fields = Readers<Point, PointFields>(Fields, solution is null ? null : solution.FieldsAt),
        EdgeTotals = Readers<string, Reaction>(Reactions, solution is null ? null : solution.ReactionOn),
    };

    public static double Finite(double value, string name) => double.IsFinite(value)
        ? value
        : throw new StudyException($"The solver gave {value} for {name}. Check the study for values of extreme size.");

    private static Func<TPlace, double>[] Readers<TPlace, T>(
        (string Name, Func<T, double> Pick)[] quantities, Func<TPlace, T>? ask)
        where TPlace : notnull
    {
        var known = new Dictionary<TPlace, T>();
        return Array.ConvertAll<(string Name, Func<T, double> Pick), Func<TPlace, double>>(quantities, quantity => place =>
            ask is null ? double.NaN
            : Finite(
                quantity.Pick(known.TryGetValue(place, out var answer) ? answer : known[place] = ask(place)), quantity.Name));
    }
}
