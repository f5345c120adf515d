namespace PlateSweep.Plates.Accuracy;

/// <summary>What one result did on the rungs so far, and the error that is left in it.</summary>
internal sealed class Trend(Reading first)
{
    /// <summary>
    /// A rung at least halves the error, so the last change exceeds what is left. Errors of two signs can cancel for a rung or
    /// two, though, so the changes before count as well. The weights were fitted to random plates and steered panels.
    /// </summary>
    private static readonly double[] Weights = [1, 0.4, 0.1];

    /// <summary>A slow, steady approach leaves at most this multiple of its last change.</summary>
    private const double LongestTail = 5;

    /// <summary>The latest comes first.</summary>
    private readonly List<double?> _values = [first.Value];

    public Reading Last { get; private set; } = first;

    /// <summary>Relative, and at most 1.</summary>
    public double Error => _values.Count < 3 ? 1 : Math.Min(1, Math.Max(Math.Max(Recent, Tail), Last.Doubt / Size(0)));

    /// <summary>Three rungs have moved it the same way, and by no less each time.</summary>
    public bool RunsAway => SteadyRatio >= 1 && Math.Abs(Change(0)) >= Math.Abs(Change(1));

    private double Recent => Weights.Take(_values.Count - 1).Select((weight, age) => weight * Math.Abs(Change(age))).Max();

    /// <summary>The rest of the geometric series that the last changes begin.</summary>
    private double Tail => SteadyRatio is { } ratio
        ? Math.Abs(Change(0)) * (ratio < 1 ? Math.Min(LongestTail, ratio / (1 - ratio)) : LongestTail)
        : 0;

    /// <summary>The mean ratio of the last three changes, if they all went the same way.</summary>
    private double? SteadyRatio =>
        _values.Count > 3 && Change(0) * Change(1) > 0 && Change(1) * Change(2) > 0 ? Math.Sqrt(Change(0) / Change(2)) : null;

    public void Add(Reading reading)
    {
        Last = reading;
        _values.Insert(0, reading.Value);
    }

    private double Size(double otherwise) => Math.Max(Math.Abs(Last.Value ?? otherwise), Math.Max(Last.Floor, double.Epsilon));

    /// <summary>A result that came or went has changed by all of its size.</summary>
    private double Change(int age) => (_values[age], _values[age + 1]) switch
    {
        var (newer, older) when newer == older => 0,
        ({ } newer, { } older) => (newer - older) / Size(newer),
        _ => 1,
    };
}
