using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>A line of fields, separated by commas, below a keyword.</summary>
internal readonly record struct DataLine(string Text, FilePlace Place)
{
    /// <summary>The fields that are not blank.</summary>
    public string[] Entries => Array.FindAll(Split(Text), entry => entry.Length > 0);

    /// <summary>Splits at the commas outside quotes, and drops the quotes.</summary>
    public static string[] Split(string text)
    {
        // Every other part lies outside the quotes. Its commas become line ends, which a line cannot contain.
        var parts = text.Split('"').Select((part, index) => index % 2 == 0 ? part.Replace(',', '\n') : part);
        return string.Concat(parts).Split('\n', StringSplitOptions.TrimEntries);
    }

    /// <summary>A blank or missing field is zero.</summary>
    public double Real(int field)
    {
        var text = Text.Split(',', field + 2).ElementAtOrDefault(field)?.Trim();
        return string.IsNullOrEmpty(text) ? 0 : Place.Real(text);
    }

    public Point3 Coordinates(int first) => new(Real(first), Real(first + 1), Real(first + 2));
}
