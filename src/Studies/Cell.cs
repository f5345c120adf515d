using System.Globalization;

namespace PlateSweep.Studies;

/// <summary>An entry of a result row: empty, a number or a text.</summary>
public readonly record struct Cell
{
    private Cell(double? number, string? text) => (Number, Text) = (number, text);

    public static Cell Empty => default;

    public double? Number { get; }

    public string? Text { get; }

    public bool IsEmpty => Number is null && Text is null;

    public static Cell Of(double number) => new(number, null);

    public static Cell Of(string text) => new(null, text);

    /// <summary>The text, or the shortest digits that read back as the same number; nothing for an empty cell.</summary>
    public override string ToString() => Text ?? Number?.ToString(CultureInfo.InvariantCulture) ?? "";
}
