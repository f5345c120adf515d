using System.Text;
using static PlateSweep.Studies.Tests.SampleStudy;

namespace PlateSweep.Studies.Tests.Documents;

/// <summary>Input with random slips gives a study or a message with a place: no other exception, and no hang.</summary>
public class MangledInputTests
{
    private const int Trials = 2000;

    private static readonly string[] Scraps =
    [
        .. "[](){}<>|/,;:_-+*^=!&%@`?$#.'\"\\ \t\n\r\0±∓°₂ₛₙ½−⟨⟩\u0305\u0085\u2028\uFEFF\uFDD0\uD835sTex09".Select(c => $"{c}"),
        "𝑠", "1e308", "1e-320", "99999999999", "-1", ".nan", "null",
        "&a ", "*a", "!!int ", "? ", "- ", "---\n", "%YAML 9.9\n", "<<: ",
        "\"\\U99999999\"", "\"\\uD800\"", "if(", "max(", "sqrt(-", " and ", "not ", "/0", "$T", "{}", "[]", "|\n", ">-\n",
    ];

    private static readonly string[] Formulas =
    [
        "if(x > 0 and not T == 3, sqrt(abs(y)) ^ 2, -max(x, y, 1.5e-3))", "atan2(y, x) / pi * exp(-(x / 20)^2) + $T",
    ];

    private static readonly string[] Layups =
        ["[(±45)2/0_n/90±<T|45>]2s", "[0₂, −45°, {90 - T}, ∓⟨0|T⟩]_{n + 1}as", "[[0/90]s/A]T"];

    private static readonly string[] Studies =
    [
        Text(
            "parameters: {T: {from: 0, to: 90, step: 45}, stack: [[0/90]s, '[±T]s']}",
            Layup("$stack"),
            "units: mm",
            "outputs: {k: \"buckling_1 * reaction_x('left') + w(0, T)\"}",
            "objective: {maximize: k}"),
        """
        parameters:
          T: {min: 0, max: 90}
          r: &r [10, 20]
        sampling: {sobol: 8, seed: 1}
        materials:
          steel: {E: 2e5, nu: 0.3, density: 7.8e-9, alpha: 1e-5}
        laminate:
          angles:
            B: {lagrange: {x: [0, 75], y: *r, values: [[70, 15], [65, T]]}}
          plies:
            - {material: steel, thickness: 0.5, angle: B + x / 10}
        geometry:
          outline:
            path:
              start: [0, 0]
              segments:
                - {line: [200, 0], name: root}
                - {arc: [200, 100], through: [230, 50]}
                - {bezier: [0, 0], controls: [[150, 140], [0, 100]]}
          cutouts:
            hole: {ellipse: {center: [100, 50], semi_axes: [r, 5]}}
        fields: {f: sin(x / 50)}
        exact: {w: f * y}
        supports:
          - edges: root
            move: exact # all five
        loads: [{temperature: f}, {at: [50, 10], force: {z: 1}}]
        analyses: {static: {}, vibration: {modes: 2}}
        """,
    ];

    [Fact]
    public Task A_mangled_formula_is_read_or_refused() => Check(1, Formulas, formula =>
        Text("parameters: {T: 3}", $"exact: {{w: {Quoted(formula)}}}", "analyses: {static: {}}"));

    [Fact]
    public Task A_mangled_layup_is_read_or_refused() => Check(2, Layups, layup =>
    {
        var written = layup.Length % 3 == 0 ? layup : Quoted(layup);
        return Text(
            "parameters: {T: [0, 30], n: 2}",
            $"laminate: {{material: cfrp, ply_thickness: 1, angles: {{A: x}}, layup: {written}}}");
    });

    [Fact]
    public Task A_mangled_study_is_read_or_refused() => Check(3, Studies, text => text);

    private static string Quoted(string text) => $"'{text.Replace("'", "''", StringComparison.Ordinal)}'";

    private static Task Check(int seed, string[] samples, Func<string, string> study) => Task.Run(() =>
    {
        Assert.All(samples, sample => Assert.True(IsRead(study(sample))));
        var random = new Random(seed);
        var read = Enumerable.Range(0, Trials).Count(trial => IsRead(study(Mangle(samples[trial % samples.Length], random))));
        Assert.InRange(read, Trials / 100, Trials - 1);
    }).WaitAsync(TimeSpan.FromMinutes(3));

    private static bool IsRead(string text)
    {
        try
        {
            var study = Parse(text);
            return study.Fail(study.PointAt(study.PointCount - 1), "unsolved").Failed;
        }
        catch (StudyException refusal)
        {
            Assert.StartsWith("panel.yaml:", refusal.Message);
            return false;
        }
        catch (Exception fault)
        {
            throw new InvalidOperationException($"This study was neither read nor refused:\n{text}", fault);
        }
    }

    private static string Mangle(string sample, Random random)
    {
        var text = new StringBuilder(sample);
        for (var slips = random.Next(1, 4); slips > 0 && text.Length > 0; slips--)
        {
            var at = random.Next(text.Length);
            var length = Math.Min(random.Next(1, 6), text.Length - at);
            _ = random.Next(4) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(random.Next(text.Length), text.ToString(at, length)),
                2 => text.Remove(at, 1).Insert(at, Scraps[random.Next(Scraps.Length)]),
                _ => text.Insert(at, Scraps[random.Next(Scraps.Length)]),
            };
        }

        return text.ToString();
    }
}
