namespace PlateSweep.Plates.Accuracy;

/// <summary>What one result did on the steps so far, and the error that is left in it.</summary>
internal sealed class ResultHistory
{
    /// <summary>The extrapolated error is multiplied by this.</summary>
    private const double Safety = 1.5;

    /// <summary>What is left is taken to lie between these multiples of the last change.</summary>
    private const double LeastTail = 0.1;

    private const double LongestTail = 5;

    /// <summary>A change of more than so many times the evidence before it shows that the evidence misses something.</summary>
    private const double Unexplained = 4;

    /// <summary>The evidence of a single step is multiplied by this, since no change has confirmed it.</summary>
    private const double Unconfirmed = 10;

    /// <summary>Evidence that keeps this share of its size from step to step does not fall.</summary>
    private const double Stalled = 0.85;

    /// <summary>The latest comes first.</summary>
    private readonly List<(double? Value, double Evidence, double Size)> _steps = [];

    public MonitoredResult Last { get => field ?? throw new InvalidOperationException("No step was solved."); private set; }

    /// <summary>The evidence of the last step, relative to the result.</summary>
    public double Evidence => _steps[0].Evidence / Last.Size;

    /// <summary>Relative. It may exceed 1.</summary>
    public double Error =>
        _steps.Count == 1 ? Unconfirmed * Evidence : Math.Max(Evidence, Math.Max(Extrapolated(1), Extrapolated(2)));

    /// <summary>Whether the last change was more than the evidence before it allowed.</summary>
    public bool HasJumped => _steps.Count > 1 && IsJump(0);

    /// <summary>Whether the last step took less than half off the evidence.</summary>
    public bool IsSlow => _steps is [_, { Value: not null }, ..] && _steps[0].Evidence > _steps[1].Evidence / 2;

    /// <summary>Two steps have moved it the same way, the second by at least half as large a factor as the first.</summary>
    public bool KeepsGrowing => _steps.Count > 2 && Growth(0) * Growth(1) > 0 && Math.Abs(Growth(0)) >= Math.Abs(Growth(1)) / 2;

    /// <summary>Neither of two steps has lessened its evidence.</summary>
    public bool HasStalled => _steps.Count > 2 && HasStalledAt(0) && HasStalledAt(1);

    public void Add(MonitoredResult result)
    {
        Last = result;
        _steps.Insert(0, (result.Value, result.Evidence.Total, result.Size));
    }

    /// <summary>
    /// The error that is left if it has fallen as its evidence has, since so many steps ago. With the factor ρ by which that
    /// fell, it is ρ / (1 − ρ) times the change.
    /// </summary>
    private double Extrapolated(int age)
    {
        if (age >= _steps.Count || (age > 1 && IsJump(age - 1)))
        {
            return 0;
        }

        double fall = _steps[age].Evidence - _steps[0].Evidence;
        double tail = fall > 0 ? Math.Min(Safety * _steps[0].Evidence / fall, LongestTail) : LongestTail;
        return age == 1
            ? Math.Abs(Change(0)) * Math.Max(tail, IsJump(0) ? 1 : LeastTail)
            : Math.Abs(Change(0) + Change(1)) * Math.Min(tail, 1);
    }

    private bool IsJump(int age) => Math.Abs(Change(age)) * Last.Size > Unexplained * _steps[age + 1].Evidence;

    private double Growth(int age) => Math.Log(_steps[age].Value / _steps[age + 1].Value ?? 1);

    private bool HasStalledAt(int age) =>
        _steps[age].Evidence / _steps[age].Size >= Stalled * _steps[age + 1].Evidence / _steps[age + 1].Size;

    /// <summary>Relative. A result that came or went has changed by all of its size.</summary>
    private double Change(int age) => (_steps[age].Value, _steps[age + 1].Value) switch
    {
        var (newer, older) when newer == older => 0,
        ({ } newer, { } older) => (newer - older) / Last.Size,
        _ => 1,
    };
}
