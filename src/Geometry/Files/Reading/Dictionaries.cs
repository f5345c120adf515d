namespace PlateSweep.Geometry.Files.Reading;

internal static class Dictionaries
{
    /// <summary>The key's value, which is made on first use: a file need not announce a set before it adds to it.</summary>
    public static TValue GetOrAdd<TKey, TValue>(this IDictionary<TKey, TValue> dictionary, TKey key)
        where TValue : new()
    {
        if (!dictionary.TryGetValue(key, out var value))
        {
            value = new TValue();
            dictionary[key] = value;
        }

        return value;
    }
}
