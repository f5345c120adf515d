namespace PlateSweep.Studies.Formulas;

/// <summary>The values of a vocabulary's names, in its order.</summary>
internal sealed record Bindings(Cell[] Cells)
{
    public Func<Position, double>[] Fields { get; init; } = [];

    public Func<PlyPlace, double>[] PlyFields { get; init; } = [];

    public Func<string, double>[] EdgeTotals { get; init; } = [];
}

/// <summary>The x and y at which a formula is evaluated, or at which it reads a field.</summary>
internal readonly record struct Position(double X, double Y);

/// <summary>A ply, counted from 1, and a height in it from 0 at its bottom to 1 at its top, as a formula gave them.</summary>
internal readonly record struct PlyPlace(Position At, double Ply, double Share);
