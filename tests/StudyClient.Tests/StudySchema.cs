using System.Globalization;
using System.Text.Json.Nodes;
using Json.Schema;
using PlateSweep.StudyClient.Commands;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace PlateSweep.StudyClient.Tests;

/// <summary>The JSON Schema of study files, and the pairing of its rules with the values of a study.</summary>
internal static class StudySchema
{
    private static readonly string Text = Terminal.Encoding.GetString(InitCommand.Resource(InitCommand.SchemaFile));

    public static JsonSchema Validator { get; } = JsonSchema.FromText(Text);

    public static JsonObject Root { get; } = Assert.IsType<JsonObject>(JsonNode.Parse(Text));

    /// <summary>Each document of a YAML text, typed as an editor types it.</summary>
    public static List<JsonObject> Documents(string yaml)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(yaml));
        return [.. stream.Documents.Select(document => Assert.IsType<JsonObject>(ToJson(document.RootNode)))];
    }

    /// <summary>The schema's objects, at any depth.</summary>
    public static IEnumerable<JsonObject> Rules(JsonNode? node) => node switch
    {
        JsonObject rule => rule.SelectMany(entry => Rules(entry.Value)).Prepend(rule),
        JsonArray list => list.SelectMany(Rules),
        _ => [],
    };

    /// <summary>Each mapping with the rule for its keys, and each word with the rule that lists the words.</summary>
    public static IEnumerable<(JsonNode Value, JsonObject Rule)> Places(JsonNode? value, JsonNode? schema)
    {
        var choices = Choices(schema).ToList();
        if (value is JsonObject map)
        {
            var rule = Assert.Single(choices, choice => choice.ContainsKey("additionalProperties"));
            return map.SelectMany(entry => Places(entry.Value, rule["properties"]?[entry.Key] ?? rule["additionalProperties"]))
                .Prepend((map, rule));
        }

        if (value is JsonArray list)
        {
            return list.SelectMany(item => Places(item, Assert.Single(choices, choice => choice.ContainsKey("items"))["items"]));
        }

        return value is not null && choices.Find(choice => choice.ContainsKey("enum")) is { } words ? [(value, words)] : [];
    }

    private static IEnumerable<JsonObject> Choices(JsonNode? schema) => schema switch
    {
        JsonObject rule when rule["$ref"] is { } name => Choices(Root["definitions"]?[name.ToString().Split('/')[^1]]),
        JsonObject rule when rule["anyOf"] is JsonArray choices => choices.SelectMany(Choices),
        JsonObject rule => [rule],
        _ => [],
    };

    private static JsonNode? ToJson(YamlNode node) => node switch
    {
        YamlMappingNode map =>
            new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key.ToString(), ToJson(entry.Value)))),
        YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
        YamlScalarNode { Style: ScalarStyle.Plain, Value: null or "" } => null,
        YamlScalarNode { Style: ScalarStyle.Plain, Value: var text } when bool.TryParse(text, out var truth) => truth,
        YamlScalarNode { Style: ScalarStyle.Plain, Value: var text }
            when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => node.ToString(),
    };
}
