using System.Text;

namespace PlateSweep.Studies.Export;

/// <summary>The lines of a CalculiX deck.</summary>
internal sealed class DeckText
{
    private const int CommentWidth = 120;

    private readonly StringBuilder _text = new();

    public void Keyword(string line) => _text.Append('*').Append(line).Append('\n');

    /// <summary>A comment may hold a user's text, whose line breaks are blanked so that it cannot start a line.</summary>
    public void Comment(string text)
    {
        foreach (var part in text.Select(c => char.IsControl(c) ? ' ' : c).Chunk(CommentWidth))
        {
            _text.Append("** ").Append(part).Append('\n');
        }
    }

    /// <summary>CalculiX reads 20 characters of a number, and silently drops the rest.</summary>
    public void Data(params object[] entries) =>
        _text.AppendJoin(", ", entries.Select(entry => entry is double number ? $"{number + 0.0:G13}" : entry)).Append('\n');

    public override string ToString() => _text.ToString();
}
