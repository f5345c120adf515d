using System.Text.Json;
using System.Text.Json.Serialization;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>Writes a cell as a number that JSON can hold, a text, or null.</summary>
internal sealed class CellConverter : JsonConverter<Cell>
{
    public override Cell Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Charts are only sent.");

    public override void Write(Utf8JsonWriter writer, Cell value, JsonSerializerOptions options)
    {
        if (JsonCell.NumberOf(value) is { } number)
        {
            writer.WriteNumberValue(number);
        }
        else
        {
            writer.WriteStringValue(value.Text);
        }
    }
}
