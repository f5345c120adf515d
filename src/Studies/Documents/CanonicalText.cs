using System.Globalization;
using System.Text;

namespace PlateSweep.Studies.Documents;

/// <summary>A document's content without its comments, spacing, quotes and choice of YAML or JSON.</summary>
internal static class CanonicalText
{
    public static StringBuilder AppendNode(this StringBuilder text, Node node)
    {
        switch (node)
        {
            case ScalarNode scalar:
                return text.AppendScalar(scalar.IsEmpty ? "" : scalar.Text);
            case MapNode map:
                text.Append('{');
                foreach (var entry in map.Entries)
                {
                    text.AppendScalar(entry.Key).AppendNode(entry.Value);
                }

                return text.Append('}');
            default:
                text.Append('[');
                foreach (var item in node.AsItems())
                {
                    text.AppendNode(item);
                }

                return text.Append(']');
        }
    }

    private static StringBuilder AppendScalar(this StringBuilder text, string scalar) =>
        text.Append(CultureInfo.InvariantCulture, $"{scalar.Length}'{scalar}");
}
