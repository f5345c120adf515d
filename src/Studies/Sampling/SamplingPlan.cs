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
            if (word != Grid)
            {
                throw section.Fault(
                    $"{Hints.Quote(word)} is no sampling. Write {Grid}, {{{Sobol}: N}}, {{{Latin}: N}} or {{{Table}: FILE}}.");
            }

            return new(null, []);
        }

        var map = section.AsMap(Grid, Sobol, Latin, Table, "seed");
        var (kind, _, value) = map.OneOf(Grid, Sobol, Latin, Table);
        map.Excludes(Grid, "seed");
        map.Excludes(Table, "seed");
        if (kind == Grid)
        {
            // A grid has no options, so this refuses any that are given.
            value.AsMap();
            return new(null, []);
        }

        if (kind != Table)
        {
            return new(new Sample(kind == Sobol, value, map["seed"]), []);
        }

        var file = files.Read(Text(value, "a file's path", study), value.Origin);
        var units = study["units"] is ScalarNode { Text: "mm" or "m" } system ? system.Text : null;
        return new(null, PointTable.Read(file, new StudyNames(study), units, warnings));
    }

    /// <summary>The study's points, from the section "parameters". A table's columns come before its entries.</summary>
    public ParameterSpace ReadSpace(Node? section, ICollection<string> warnings)
    {
        var entries = section?.AsNamed("'name: value' pairs").Entries ?? [];
        var reader = new ParameterReader(Columns.Count + entries.Count, isSampled: Sample is not null, warnings);
        foreach (var column in Columns)
        {
            var noValues = new ListNode(column.Origin, [], mayHoldDecimalCommas: false);
            Vocabulary.RequireNewColumnName(new Entry(column.Name, column.Origin, noValues), []);
            reader.Add(column.AsParameter(reader.Slot));
        }

        foreach (var entry in entries)
        {
            if (Columns.FirstOrDefault(column => column.Name == entry.Key) is { } replacement)
            {
                replacement.CheckReplaced(entry, warnings);
            }
            else
            {
                reader.Read(entry);
            }
        }

        var parameters = Sample?.Draw(reader.Parameters, reader.FixedNumber, warnings) ?? reader.Parameters;
        var axes = parameters.DistinctBy(parameter => parameter.IsJoint ? 0 : parameter.Variable.Slot);
        var points = axes.Aggregate(1.0, (product, axis) => product * axis.Count);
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
        if (text is not ['$', .. var name])
        {
            return text;
        }

        var value = (study["parameters"] as MapNode)?[name]
            ?? throw node.Fault($"there is no parameter {Hints.Quote(name)}. Add it to 'parameters'.");
        return value.AsText(expected);
    }
}
