using System.Text.Json;
using System.Text.Json.Serialization;
using Orleans.Storage;

namespace PlateSweep.Grains.Coordination;

/// <summary>Writes plain JSON, because Orleans' own format would make the names of our types part of the store.</summary>
internal sealed class StudyStateSerializer : IGrainStorageSerializer
{
    public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, typeof(T), StateJson.Default));

    public T? Deserialize<T>(BinaryData input) =>
        (T?)JsonSerializer.Deserialize(input.ToMemory().Span, typeof(T), StateJson.Default);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(StudyState))]
internal sealed partial class StateJson : JsonSerializerContext;
