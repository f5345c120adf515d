namespace PlateSweep.Silo.Charts;

/// <summary>How values become positions. Marks, ticks and ranges hold positions, so renderers draw all axes linearly.</summary>
internal enum AxisScale
{
    Linear,

    /// <summary>A position is the value's logarithm to base 10.</summary>
    Logarithmic,

    /// <summary>The values stand at 0, 1, 2, ...</summary>
    Categories,
}

/// <param name="Label">Empty for a minor tick.</param>
internal sealed record Tick(double Position, string Label);

/// <summary>An axis or a colour bar, with the positions of its ends.</summary>
/// <param name="Ticks">Null if any round numbers will do, so that the renderer can suit them to its size and zoom.</param>
internal sealed record Axis(string Title, AxisScale Scale, double From, double To, IReadOnlyList<Tick>? Ticks = null)
{
    /// <summary>How far along the axis a position is, from 0 to 1.</summary>
    public double ShareOf(double position) => (position - From) / (To - From);
}
