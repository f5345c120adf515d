using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using PlateSweep.Studies;
using PlateSweep.StudyClient.Commands;

namespace PlateSweep.StudyClient.Tests;

/// <summary>The reader is asked for its keys and words by giving it a wrong one, at each place of every-key.yaml.</summary>
public sealed class SchemaTests
{
    private const string UnknownWord = "stranger";

    public static TheoryData<string> Files =>
    [
        .. Directory.GetFiles(AppContext.BaseDirectory, "*.yaml", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(AppContext.BaseDirectory, path)),
        .. InitCommand.Templates,
    ];

    [Fact]
    public void The_schema_is_valid_and_describes_every_key()
    {
        Assert.True(MetaSchemas.Draft7.Evaluate(StudySchema.Root).IsValid);
        var keys = StudySchema.Rules(StudySchema.Root).Select(rule => rule["properties"]).OfType<JsonObject>();
        Assert.All(keys.SelectMany(map => map), key => Assert.NotNull(key.Value?["description"]));
    }

    [Theory]
    [MemberData(nameof(Files))]
    public void An_example_or_a_template_is_valid(string name) =>
        Assert.All(Studies(name), study => Assert.True(StudySchema.Validator.Evaluate(study).IsValid));

    [Theory]
    [InlineData("mesh: {sise: 1}")]
    [InlineData("method: {formulation: stable}")]
    [InlineData("supports: [{at: [1, 2, 3], fix: [w]}]")]
    [InlineData("laminate: {layup: [0, 90]}")]
    public void A_study_with_a_mistake_is_invalid(string section)
    {
        var study = Studies("buckling")[0];
        var (key, value) = StudySchema.Documents(section)[0].Single();
        study[key] = value?.DeepClone();
        Assert.False(StudySchema.Validator.Evaluate(study).IsValid);
    }

    [Fact]
    public void At_each_place_the_schema_has_the_keys_and_words_of_the_reader()
    {
        var unseen = StudySchema.Rules(StudySchema.Root).Where(rule => Allowed(rule) is not null).ToHashSet();
        foreach (var study in Studies("every-key.yaml"))
        {
            Assert.Null(Refusal(study));
            foreach (var (value, rule) in StudySchema.Places(study, StudySchema.Root).ToList())
            {
                var expected = Allowed(rule);
                var refusal = RefusalOfUnknownWord(study, value) ?? "";
                Assert.True(
                    Agrees(refusal, expected, value),
                    $"{value.GetPath()}: the schema has {string.Join(", ", expected ?? ["any key"])}. {refusal}");
                unseen.Remove(rule);
            }
        }

        Assert.Empty(unseen.Select(rule => rule.GetPath()));
    }

    /// <summary>Whether the reader's refusal offers just the keys or words that the schema allows.</summary>
    private static bool Agrees(string refusal, string[]? allowed, JsonNode place)
    {
        if (allowed is null)
        {
            return !refusal.Contains("unknown key", StringComparison.Ordinal);
        }

        if (allowed is [var onlyWord] && place is JsonValue)
        {
            return refusal.Contains(onlyWord, StringComparison.Ordinal);
        }

        var list = Regex.Match(refusal, @"The [\w ]+ are: (.*)\.$").Groups[1].Value;
        return refusal != "" && allowed.Order().SequenceEqual(list.Split(", ", StringSplitOptions.RemoveEmptyEntries).Order());
    }

    private static List<JsonObject> Studies(string name) => StudySchema.Documents(InitCommand.Templates.Contains(name)
        ? Terminal.Encoding.GetString(InitCommand.Resource($"{name}.yaml"))
        : File.ReadAllText(Path.Combine(AppContext.BaseDirectory, name)));

    private static string[]? Allowed(JsonObject rule) => (rule["properties"], rule["enum"]) switch
    {
        (JsonObject keys, _) => [.. keys.Select(entry => entry.Key)],
        (_, JsonArray words) => [.. words.GetValues<string>()],
        _ => null,
    };

    /// <summary>What the reader says if a mapping gets a further key, or a word is replaced.</summary>
    private static string? RefusalOfUnknownWord(JsonObject study, JsonNode place)
    {
        var copy = study.DeepClone();
        var path = place.GetPath();
        var placeInCopy = StudySchema.Places(copy, StudySchema.Root).First(other => other.Value.GetPath() == path).Value;
        if (placeInCopy is JsonObject map)
        {
            map[UnknownWord] = 1;
        }
        else
        {
            placeInCopy.ReplaceWith(UnknownWord);
        }

        return Refusal(copy);
    }

    private static string? Refusal(JsonNode study)
    {
        try
        {
            Study.Parse(new StudySource("study.json", study.ToJsonString(), [], new Dictionary<string, byte[]>()));
            return null;
        }
        catch (StudyException fault)
        {
            return fault.Message;
        }
    }
}
