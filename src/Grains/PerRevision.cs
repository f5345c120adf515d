namespace PlateSweep.Grains;

/// <summary>Keeps a value for each of the few revisions used last. It is not thread-safe.</summary>
internal sealed class PerRevision<T>
    where T : class
{
    private const int Capacity = 8;

    private readonly OrderedDictionary<long, T> _values = [];

    public T Get(long revision, Func<T> create)
    {
        var value = _values.Remove(revision, out var kept) ? kept : create();
        _values.Add(revision, value);
        if (_values.Count > Capacity)
        {
            _values.RemoveAt(0);
        }

        return value;
    }
}
