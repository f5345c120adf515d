using PlateSweep.Plates.Accuracy;

namespace PlateSweep.Plates.Compatibility;

/// <summary>What one result did on the steps so far, and the error that is left in it.</summary>
internal sealed class ReadingHistory(Reading first)
{
    /// <summary>A slow, steady approach leaves at most this multiple of its last change.</summary>
    private const double LongestTail = 5;

    /// <summary>
    /// A step at least halves the error, so the last change exceeds what is left. Errors of two signs can cancel for a step or
    /// two, though, so the changes before count as well. The weights were fitted to random plates and steered panels.
    /// </summary>
    private static readonly double[] Weights = [1, 0.4, 0.1];

    /// <summary>The latest comes first.</summary>
    private readonly List<double?> _values = [first.Value];

    public Reading Last { get; private set; } = first;

    /// <summary>Relative, and at most 1.</summary>
    public double Error
    {
        get
        {
            if (_values.Count < 3)
            {
                return 1;
            }

            double fromChanges = Math.Max(RecentChange, Tail());
            return Math.Min(1, Math.Max(fromChanges, Last.Doubt / Size(otherwise: 0)));
        }
    }

    /// <summary>Three steps have moved it the same way, and by no less each time.</summary>
    public bool Diverges => SteadyRatio >= 1 && Math.Abs(Change(0)) >= Math.Abs(Change(1));

    private double RecentChange => Weights.Take(_values.Count - 1).Select((weight, age) => weight * Math.Abs(Change(age))).Max();

    /// <summary>The mean ratio of the last three changes, if they all went the same way.</summary>
    private double? SteadyRatio =>
        _values.Count > 3 && Change(0) * Change(1) > 0 && Change(1) * Change(2) > 0 ? Math.Sqrt(Change(0) / Change(2)) : null;

    public void Add(Reading result)
    {
        Last = result;
        _values.Insert(0, result.Value);
    }

    /// <summary>The rest of the geometric series that the last changes begin.</summary>
    private double Tail()
    {
        if (SteadyRatio is not { } ratio)
        {
            return 0;
        }

        double multiple = ratio < 1 ? Math.Min(LongestTail, ratio / (1 - ratio)) : LongestTail;
        return multiple * Math.Abs(Change(0));
    }

    /// <summary>The size that errors are relative to.</summary>
    /// <param name="otherwise">Stands for the last value if there is none.</param>
    private double Size(double otherwise) => Math.Max(Math.Abs(Last.Value ?? otherwise), Math.Max(Last.Floor, double.Epsilon));

    /// <summary>A result that came or went has changed by all of its size.</summary>
    private double Change(int age) => (_values[age], _values[age + 1]) switch
    {
        var (newer, older) when newer == older => 0,
        ({ } newer, { } older) => (newer - older) / Size(otherwise: newer),
        _ => 1,
    };
}
