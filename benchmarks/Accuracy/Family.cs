using PlateSweep.Benchmarks.Accuracy.Cases;
using PlateSweep.Benchmarks.Accuracy.Families;
using PlateSweep.Benchmarks.Accuracy.RandomPlates;

namespace PlateSweep.Benchmarks.Accuracy;

/// <summary>A kind of case, of which every seed gives one.</summary>
/// <param name="Count">How many are run by default.</param>
internal sealed record Family(string Name, int Count, Func<Draw, References, AccuracyCase> Make)
{
    public static readonly Family[] All =
    [
        new("navier", 40, (draw, _) => NavierCases.UnevenPressure(draw)),
        new("tension", 40, (draw, _) => NavierCases.BucklingUnderTension(draw)),
        new("levy", 40, (draw, _) => LevyCases.EdgeLayer(draw)),
        new("lekhnitskii", 40, (draw, _) => HoleCases.Stretched(draw)),
        new("reissner", 20, (draw, _) => HoleCases.Bent(draw)),
        new("reactions", 40, (draw, _) => ReactionCases.Balance(draw)),
        new("static", 30, (draw, references) => RandomCases.OnGeometry(draw, references, Analysis.Static)),
        new("buckling", 35, (draw, references) => RandomCases.OnGeometry(draw, references, Analysis.Buckling)),
        new("vibration", 35, (draw, references) => RandomCases.OnGeometry(draw, references, Analysis.Vibration)),
        new("stresses", 40, StressCases.AtPoints),
        new("reserve", 30, RandomCases.ReserveFactor),
        new("mesh-files", 30, RandomCases.OnMeshFile),
    ];

    public static Family Named(string name) => All.Single(family => family.Name == name);

    public AccuracyCase Case(int seed, References references) => Make(new Draw(Name, seed), references);
}
