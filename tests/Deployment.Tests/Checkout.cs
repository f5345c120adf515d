using System.Text.Json;
using YamlDotNet.Serialization;

namespace PlateSweep.Deployment.Tests;

/// <summary>The files of the repository that the tests were built in.</summary>
internal static class Checkout
{
    public static string Root { get; } = Above(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string file) => Path.GetFullPath(file, Root);

    public static string Text(string file) => File.ReadAllText(PathOf(file));

    /// <summary>Every scalar is a text.</summary>
    public static JsonElement Yaml(string text) => JsonElement.Parse(new SerializerBuilder().JsonCompatible().Build()
        .Serialize(new DeserializerBuilder().WithDuplicateKeyChecking().Build().Deserialize<object>(text)));

    public static JsonElement At(this JsonElement node, params string[] keys) =>
        keys.Aggregate(node, (parent, key) => parent.GetProperty(key));

    /// <summary>The items of a list, or none if the key is absent.</summary>
    public static string[] Items(this JsonElement node, string key) =>
        node.TryGetProperty(key, out var list) ? [.. list.EnumerateArray().Select(item => item.ToString())] : [];

    private static string Above(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "PlateSweep.slnx"))
        ? folder.FullName
        : Above(folder.Parent ?? throw new DirectoryNotFoundException("The tests are not inside a checkout."));
}
