namespace PlateSweep.Silo.Charts;

/// <summary>The first seven are Okabe and Ito's colours, which people with any common colour blindness can tell apart.</summary>
internal enum Hue
{
    Blue,
    Vermilion,
    Green,
    Purple,
    Orange,
    SkyBlue,
    Black,
    Grey,
    Red,
}

internal enum Dash
{
    Solid,
    Dashed,
    Dotted,
    LongDashed,
}

internal enum Symbol
{
    Circle,
    Square,
    Diamond,
    TriangleUp,
    TriangleDown,
    Cross,
    Ring,
}

/// <summary>How a layer's lines and symbols look. Widths and sizes are in pixels.</summary>
internal sealed record Style(Hue Hue = Hue.Blue)
{
    /// <summary>A place on the sequential colour scale, from 0 to 1, which is used in place of the hue.</summary>
    public double? Shade { get; init; }

    public double Opacity { get; init; } = 1;

    public double LineWidth { get; init; } = 2;

    public Dash Dash { get; init; }

    public Symbol Symbol { get; init; }

    /// <summary>A line has no symbols if this is 0.</summary>
    public double SymbolSize { get; init; }
}
