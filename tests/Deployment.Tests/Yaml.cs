using System.Text.Json;
using YamlDotNet.Serialization;

namespace PlateSweep.Deployment.Tests;

/// <summary>Reads YAML as JSON, in which every scalar is a text.</summary>
internal static class Yaml
{
    public static JsonElement Parse(string text)
    {
        var document = new DeserializerBuilder().WithDuplicateKeyChecking().Build().Deserialize<object>(text);
        return JsonElement.Parse(new SerializerBuilder().JsonCompatible().Build().Serialize(document));
    }

    public static JsonElement At(this JsonElement node, params string[] keys) =>
        keys.Aggregate(node, (parent, key) => parent.GetProperty(key));

    /// <summary>The items of a list, or none if the key is absent.</summary>
    public static string[] Items(this JsonElement node, string key) =>
        node.TryGetProperty(key, out var list) ? [.. list.EnumerateArray().Select(item => item.ToString())] : [];
}
