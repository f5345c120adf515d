namespace PlateSweep.Studies.Documents;

/// <summary>Puts built-in keys and words into their own letter case. It is never given a user's own names.</summary>
internal static class Spelling
{
    public static Entry Respell(Entry entry, string[] keys)
    {
        var key = Array.FindAll(keys, known => known.Equals(entry.Key, StringComparison.OrdinalIgnoreCase)) is [var only]
            ? only
            : entry.Key;
        return entry with { Key = key, Value = TakesWords(key, keys) ? InLowerCase(entry.Value) : entry.Value };
    }

    /// <summary>Whether only built-in words may follow the key. The "from" of a range takes a formula.</summary>
    private static bool TakesWords(string key, string[] keys) =>
        key is "units" or "sampling" or "type" or "fix" or "move" or "kind" or "formulation" or "failure"
        || (key == "from" && !keys.Contains("to"));

    private static Node InLowerCase(Node value) => value switch
    {
        ScalarNode { Text: not ['$', ..] } word => new ScalarNode(word.Origin, word.Text.ToLowerInvariant(), word.IsPlain),
        ListNode list => new ListNode(list.Origin, [.. list.Items.Select(InLowerCase)], list.MayHoldDecimalCommas),
        _ => value,
    };
}
