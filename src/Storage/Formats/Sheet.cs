using System.Text;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Formats;

/// <summary>Rows to write. They may be too many for memory, and may be gone through more than once.</summary>
public sealed record Sheet(IReadOnlyList<Column> Columns, IEnumerable<IReadOnlyList<Cell>> Rows)
{
    /// <summary>The sheet with only the columns at these positions.</summary>
    public Sheet Narrow(IReadOnlyList<int> positions) => new(
        [.. positions.Select(position => Columns[position])],
        Rows.Select(row => positions.Select(position => row[position]).ToArray()));

    /// <summary>To be flushed, not disposed: a selection that fails at its first rows then writes nothing.</summary>
    internal static StreamWriter WriterOn(Stream stream) =>
        new(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), 1 << 16, leaveOpen: true) { NewLine = "\n" };
}
