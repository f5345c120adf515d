using System.Globalization;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Studies;

/// <summary>An entry of a result row: empty, a number or a text.</summary>
public readonly record struct Cell
{
    private readonly sbyte _infinitySign;

    private Cell(double? number, string? text, int infinitySign = 0)
    {
        Number = number;
        Text = text;
        _infinitySign = (sbyte)infinitySign;
    }

    public static Cell Empty => default;

    public double? Number { get; }

    public string? Text { get; }

    public bool IsEmpty => Number is null && Text is null;

    /// <summary>For an empty cell that is known to have no bound, the infinity that it stands for.</summary>
    internal double? Infinity => _infinitySign == 0 ? null : _infinitySign * double.PositiveInfinity;

    public static Cell Of(double number) => new(number, null);

    public static Cell Of(string text) => new(null, text);

    /// <summary>An empty cell that lies beyond every number on the side of this sign. See <see cref="Unbounded"/>.</summary>
    internal static Cell Beyond(double sign) => new(null, null, Math.Sign(sign));

    /// <summary>All empty cells are equal, whatever they stand for.</summary>
    public bool Equals(Cell other) => Nullable.Equals(Number, other.Number) && Text == other.Text;

    public override int GetHashCode() => HashCode.Combine(Number, Text);

    /// <summary>The text, or the shortest digits that read back as the same number; nothing for an empty cell.</summary>
    public override string ToString() => Text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
