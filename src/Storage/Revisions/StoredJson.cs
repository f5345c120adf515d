using System.Text.Json.Serialization;
using PlateSweep.Studies;

namespace PlateSweep.Storage.Revisions;

/// <summary>The two documents that the store keeps as JSON. Their property names are part of the stored format.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    UseStringEnumConverter = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Layout))]
[JsonSerializable(typeof(StudySource))]
internal sealed partial class StoredJson : JsonSerializerContext;

/// <summary>What it takes to show a revision's rows without parsing its source.</summary>
internal sealed record Layout(IReadOnlyList<Column> Columns, Objective? Objective);
