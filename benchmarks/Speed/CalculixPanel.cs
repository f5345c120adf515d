using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using PlateSweep.Geometry;

namespace PlateSweep.Benchmarks.Speed;

/// <summary>
/// One design of the steered sweep in CalculiX, at its best: the coarsest ring mesh of S8R shells that is within 0.1 %, and five
/// layers with the A, B and D of the sixteen plies.
/// </summary>
internal static partial class CalculixPanel
{
    private const int Rings = 21;
    private const int Around = 8 * Rings;
    private const double HalfWidth = 127;
    private const double Radius = 50.8;
    private const double Thickness = 16 * 0.1272;
    private const double Load = 50;

    /// <summary>The buckling load in N/mm, and the seconds on one thread.</summary>
    public static (double Load, double Seconds) Solve()
    {
        using var scratch = new Scratch();
        File.WriteAllText(Path.Combine(scratch.Path, "panel.inp"), Deck());
        var start = new ProcessStartInfo("ccx", "panel") { WorkingDirectory = scratch.Path, RedirectStandardOutput = true };
        start.Environment["OMP_NUM_THREADS"] = "1";
        start.Environment["OPENBLAS_NUM_THREADS"] = "1";
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start) ?? throw new InvalidOperationException("ccx did not start.");
        process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var seconds = clock.Elapsed.TotalSeconds;
        var factor = FirstFactor().Match(File.ReadAllText(Path.Combine(scratch.Path, "panel.dat"))).Groups[1].Value;
        return (Load * double.Parse(factor, CultureInfo.InvariantCulture), seconds);
    }

    private static string Deck()
    {
        var lines = new List<string> { "*NODE" };
        for (var ring = 0; ring <= 2 * Rings; ring++)
        {
            // The eight-node shell has no node in its middle.
            var stride = ring % 2 == 0 ? 1 : 2;
            for (var spoke = 0; spoke < 2 * Around; spoke += stride)
            {
                var (x, y) = At(ring, spoke);
                lines.Add($"{Node(ring, spoke)}, {x:F10}, {y:F10}, 0");
            }
        }

        // Plate theory has no Poisson effect through the thickness.
        lines.AddRange(["*MATERIAL, NAME=PLY", "*ELASTIC, TYPE=ENGINEERING CONSTANTS"]);
        lines.AddRange(["181000., 10273., 10273., 0.28, 0., 0., 7170.5, 7170.5", "7170.5, 0."]);
        for (var cell = 0; cell < Rings * Around; cell++)
        {
            lines.AddRange(Shell(cell + 1, 2 * (cell / Around), 2 * (cell % Around)));
        }

        lines.AddRange(Supports());
        var force = $"{Node(2 * Rings, 0)}, 1, {-Load * 2 * HalfWidth}";
        lines.AddRange(["*STEP", "*BUCKLE", "1, 1e-5", "*CLOAD", force, "*END STEP"]);
        return string.Join('\n', lines) + '\n';
    }

    private static IEnumerable<string> Shell(int number, int ring, int spoke)
    {
        (int Out, int On)[] nodes = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)];
        yield return $"*ELEMENT, TYPE=S8R, ELSET=E{number}";
        yield return $"{number}, {string.Join(", ", nodes.Select(node => Node(ring + node.Out, spoke + node.On)))}";
        var degrees = 90 + 75 * Math.Abs(At(ring + 1, spoke + 1).Y) / HalfWidth;
        for (var hand = 0; hand < 2; hand++)
        {
            var (x, y) = Point.Direction(hand == 0 ? degrees : -degrees);
            yield return $"*ORIENTATION, NAME=O{number}_{hand}";
            yield return $"{x:F10}, {y:F10}, 0, {-y:F10}, {x:F10}, 0";
        }

        // The minus layers lie at b < |2z / h| < b + 1/2, where they have their share of D in [±]4s: 1.5 b² + 0.75 b + 0.125.
        int[] minusPlies = [1, 3, 5, 7];
        var share = minusPlies.Sum(ply => Math.Pow(ply / 8.0, 3) - Math.Pow((ply - 1) / 8.0, 3));
        var inner = (Math.Sqrt(0.5625 - 6 * (0.125 - share)) - 0.75) / 3;
        double[] depths = [0.5 - inner, 0.5, 2 * inner, 0.5, 0.5 - inner];
        yield return $"*SHELL SECTION, ELSET=E{number}, COMPOSITE";
        foreach (var (layer, depth) in depths.Index())
        {
            yield return $"{Thickness / 2 * depth:F10},, PLY, O{number}_{layer % 2}";
        }
    }

    /// <summary>The right edge moves as one with its middle node, which takes the whole force.</summary>
    private static IEnumerable<string> Supports()
    {
        var rim = Enumerable.Range(0, 2 * Around)
            .Select(spoke => (Node: Node(2 * Rings, spoke), At(2 * Rings, spoke).X))
            .ToList();
        var right = rim.Skip(1).Where(node => node.X > HalfWidth - 1e-9);
        var left = rim.Where(node => node.X < 1e-9 - HalfWidth);
        return
        [
            .. right.Select(node => $"*EQUATION\n2\n{node.Node}, 1, 1., {rim[0].Node}, 1, -1."),
            "*BOUNDARY",
            $"{rim[Around].Node}, 2, 2",
            .. rim.Select(node => $"{node.Node}, 3, 3"),
            .. left.Select(node => $"{node.Node}, 1, 1"),
        ];
    }

    private static int Node(int ring, int spoke) => 1 + 2 * Around * ring + spoke % (2 * Around);

    private static Point At(int ring, int spoke)
    {
        static Point OnSquare(int octant) => HalfWidth * (octant % 2 == 0 ? 1 : Math.Sqrt(2)) * Point.Direction(45 * octant);
        var (octant, step) = Math.DivRem(spoke, 2 * Rings);
        var outer = OnSquare(octant) + step / (2.0 * Rings) * (OnSquare(octant + 1) - OnSquare(octant));
        var inner = Radius * Point.Direction(180.0 * spoke / Around);
        return inner + ring / (2.0 * Rings) * (outer - inner);
    }

    [GeneratedRegex(@"^\s+1\s+(\S+)\s*$", RegexOptions.Multiline)]
    private static partial Regex FirstFactor();
}
