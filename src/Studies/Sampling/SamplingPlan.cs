using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Parameters;

namespace PlateSweep.Studies.Sampling;

/// <summary>The section "sampling": a sample, a table's columns, or neither for a grid.</summary>
internal sealed record SamplingPlan(Sample? Sample, IReadOnlyList<TableColumn> Columns)
{
    private const string Grid = "grid";
    private const string Sobol = "sobol";
    private const string Latin = "latin_hypercube";
    private const string Table = "table";

    public static SamplingPlan Read(MapNode study, NamedFiles files, ICollection<string> warnings)
    {
        if (study["sampling"] is not { } section)
        {
            return new(null, []);
        }

        if (section is not MapNode)
        {
            var word = Text(section, "a kind of sampling", study);
            return word == Grid ? new(null, []) : throw section.Fault(
                $"{Hints.Quote(word)} is no sampling. Write {Grid}, {{{Sobol}: N}}, {{{Latin}: N}} or {{{Table}: FILE}}.");
        }

        var map = section.AsMap(Grid, Sobol, Latin, Table, "seed");
        var (kind, _, value) = map.OneOf(Grid, Sobol, Latin, Table);
        map.Excludes(Grid, "seed");
        map.Excludes(Table, "seed");
        if (kind == Grid)
        {
            value.AsMap();
            return new(null, []);
        }

        if (kind != Table)
        {
            return new(new Sample(kind == Sobol, value, map["seed"]), []);
        }

        var file = files.Read(Text(value, "a file's path", study), value.Origin);
        var units = study["units"] is ScalarNode { Text: "mm" or "m" } system ? system.Text : null;
        return new(null, PointTable.Read(file, new Mentions(study), units, warnings));
    }

    /// <summary>The study's points, from the section "parameters". A table's columns come before its entries.</summary>
    public ParameterSpace ReadSpace(Node? section, ICollection<string> warnings)
    {
        var entries = section?.AsNamed("'name: value' pairs").Entries ?? [];
        var reader = new ParameterReader(Columns.Count + entries.Count, isSampled: Sample is not null, warnings);
        foreach (var column in Columns)
        {
            var heading = new Entry(column.Name, column.Heading, new ListNode(column.Heading, [], mayHoldDecimalCommas: false));
            Vocabulary.RequireNewColumnName(heading, []);
            reader.Add(column.AsParameter(reader.Slot));
        }

        foreach (var entry in entries)
        {
            if (!Columns.Any(column => column.Replaces(entry, warnings)))
            {
                reader.Read(entry);
            }
        }

        var parameters = Sample?.Draw(reader.Parameters, reader.FixedNumber, warnings) ?? reader.Parameters;
        var points = parameters.DistinctBy(parameter => parameter.IsJoint ? 0 : parameter.Variable.Slot)
            .Aggregate(1.0, (product, parameter) => product * parameter.Count);
        if (section is not null && points > ParameterSpace.MostPoints)
        {
            throw ParameterReader.TooMany(section, points);
        }

        return new ParameterSpace(parameters);
    }

    /// <summary>The parameters cannot be read before the sampling, so $name must lead straight to a text.</summary>
    private static string Text(Node node, string expected, MapNode study)
    {
        var text = node.AsText(expected);
        return text is not ['$', .. var name] ? text
            : (study["parameters"] as MapNode)?[name]?.AsText(expected)
                ?? throw node.Fault($"there is no parameter {Hints.Quote(name)}. Add it to 'parameters'.");
    }
}
