using System.Diagnostics.Metrics;
using System.Text.Json;

namespace PlateSweep.Grains.Monitoring;

/// <summary>A count for each value of an enum. It is thread-safe.</summary>
internal sealed class Totals<T>
    where T : struct, Enum
{
    private readonly T[] _kinds = Enum.GetValues<T>();
    private readonly long[] _counts = new long[Enum.GetValues<T>().Length];

    public static KeyValuePair<string, object?> Label(string name, T kind) =>
        new(name, JsonNamingPolicy.SnakeCaseLower.ConvertName(kind.ToString()));

    public void Add(T kind, long count) => Interlocked.Add(ref _counts[Array.IndexOf(_kinds, kind)], count);

    public IEnumerable<Measurement<long>> Read(string label) =>
        _kinds.Select((kind, index) => new Measurement<long>(Interlocked.Read(ref _counts[index]), Label(label, kind)));
}
