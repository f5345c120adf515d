namespace PlateSweep.Storage.Formats;

/// <summary>A format for programs. Each is written in constant memory, to a stream that need not seek.</summary>
/// <param name="Name">Also the ending of its files.</param>
public sealed record FileFormat(string Name, string MediaType, Action<Sheet, Stream> Write)
{
    public static IReadOnlyList<FileFormat> All { get; } =
    [
        new("csv", "text/csv; charset=utf-8", CsvFormat.Write),
        new("json", "application/json; charset=utf-8", JsonFormat.Write),
        new("parquet", "application/vnd.apache.parquet", ParquetFormat.Write),
    ];

    public static FileFormat? Find(string name) => All.FirstOrDefault(format => format.Name == name);
}
