using System.Globalization;
using System.Text;

namespace PlateSweep.Studies.Documents;

/// <summary>A document's content without its comments, spacing, quotes and choice of YAML or JSON.</summary>
internal static class CanonicalText
{
    public static StringBuilder AppendNode(this StringBuilder text, Node node) => node switch
    {
        ScalarNode scalar => text.AppendScalar(scalar.IsEmpty ? "" : scalar.Text),
        MapNode map => map.Entries.Aggregate(text.Append('{'), (all, entry) =>
            all.AppendScalar(entry.Key).AppendNode(entry.Value)).Append('}'),
        _ => node.AsItems().Aggregate(text.Append('['), AppendNode).Append(']'),
    };

    private static StringBuilder AppendScalar(this StringBuilder text, string scalar) =>
        text.Append(CultureInfo.InvariantCulture, $"{scalar.Length}'{scalar}");
}
