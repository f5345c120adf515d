using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>Reads the nodes and elements of an Abaqus or CalculiX deck. A part is read once for each of its instances.</summary>
internal sealed class AbaqusReader(RawMesh rawMesh)
{
    private readonly AbaqusSets _sets = new(rawMesh);
    private readonly SortedSet<string> _leftOut = new(StringComparer.Ordinal);

    public void Read(List<Keyword> deck)
    {
        var parts = new Dictionary<string, List<Keyword>>(StringComparer.OrdinalIgnoreCase);
        var instances = new List<(Keyword Heading, List<Keyword> Body)>();
        var model = new List<Keyword>();
        var current = model;
        foreach (var keyword in deck)
        {
            switch (keyword.Name)
            {
                case "PART":
                    current = [];
                    parts[keyword.Required("NAME")] = current;
                    break;
                case "INSTANCE":
                    current = [];
                    instances.Add((keyword, current));
                    break;
                case "ENDPART" or "ENDINSTANCE":
                    current = model;
                    break;
            }

            current.Add(keyword);
        }

        if (current != model)
        {
            throw current[0].Place.Fault($"this *{current[0].Name} has no end, so the file may be cut short. Export it again.");
        }

        rawMesh.Label = _sets.Label;
        Read(model, Instance.Model);
        foreach (var (heading, body) in instances)
        {
            var part = parts.GetValueOrDefault(heading.Required("PART"))
                ?? throw heading.Place.Fault($"the part {FilePlace.Quote(heading.Required("PART"))} is not defined. Add it.");
            Read([.. part, .. body], _sets.AddInstance(heading));
        }

        // Without an assembly, each part stands where it was drawn.
        if (instances.Count == 0)
        {
            foreach (var part in parts.Values)
            {
                Read(part, _sets.AddInstance(part[0]));
            }
        }

        _sets.Publish();
        rawMesh.NoteUnread(_leftOut);
    }

    private void Read(List<Keyword> keywords, Instance instance)
    {
        var system = CoordinateSystem.Global;
        foreach (var keyword in keywords)
        {
            rawMesh.CountMembers(1 + keyword.Lines.Count, keyword.Place);
            switch (keyword.Name)
            {
                case "SYSTEM":
                    system = SystemOf(keyword);
                    break;
                case "INSTANCE":
                    system = CoordinateSystem.Global;
                    break;
                case "NODE":
                    ReadNodes(keyword, system, instance);
                    break;
                case "ELEMENT":
                    ReadElements(keyword, instance);
                    break;
                case "NSET" or "ELSET" or "SURFACE":
                    _sets.Define(keyword, instance);
                    break;
                case "NGEN" or "NFILL" or "NCOPY" or "NMAP" or "ELGEN" or "ELCOPY":
                    throw keyword.Place.Fault(
                        $"*{keyword.Name} is not read. "
                        + "Import the deck into a preprocessor and write it again, with every node and element listed.");
            }
        }
    }

    /// <summary>The origin, a point on the x axis and one in the x-y plane. Without the last, z stays as it is.</summary>
    private static CoordinateSystem SystemOf(Keyword keyword)
    {
        if (keyword.Lines is not [var first, ..])
        {
            return CoordinateSystem.Global;
        }

        var origin = first.Coordinates(0);
        var x = first.Coordinates(3) - origin;
        var isShift = DataLine.Split(first.Text).Skip(3).All(field => field.Length == 0);
        if (isShift)
        {
            return CoordinateSystem.Global with { Origin = origin };
        }

        var z = keyword.Lines is [_, var second, ..] ? x.Cross(second.Coordinates(0) - origin) : Point3.UnitZ;
        return CoordinateSystem.Along(origin, z, x, keyword.Place);
    }

    private void ReadNodes(Keyword keyword, CoordinateSystem system, Instance instance)
    {
        foreach (var line in keyword.Lines)
        {
            var node = instance.Number(line.Text.Split(',')[0], line.Place);
            var given = line.Coordinates(1);
            var local = keyword["SYSTEM"]?.ToUpperInvariant() switch
            {
                null or "R" => given,
                "C" => Point3.Cylindrical(given.X, given.Y, given.Z),
                "S" => Point3.Spherical(given.X, given.Y, given.Z),
                var other => throw keyword.Place.Unexpected(other, "SYSTEM=R, C or S"),
            };
            rawMesh.AddNode(node, instance.Placement.ToGlobal(system.ToGlobal(local)), line.Place);
            _sets.AddToNamedSet("NSET", keyword, instance, node);
        }
    }

    private void ReadElements(Keyword keyword, Instance instance)
    {
        var type = AbaqusElement.Of(keyword);
        if (!type.IsCell)
        {
            _leftOut.Add(type.Name);
        }

        var lines = new Queue<DataLine>(keyword.Lines);
        while (lines.TryDequeue(out var line))
        {
            var place = line.Place;
            var entries = line.Entries;
            while (entries.Length <= type.CellNodes && line.Text.EndsWith(',') && lines.TryDequeue(out line))
            {
                entries = [.. entries, .. line.Entries];
            }

            if (entries.Length <= type.CellNodes)
            {
                throw place.Fault($"the element has too few nodes for a {type.Name}. Correct it, or export the mesh again.");
            }

            var number = instance.Number(entries[0], place);
            long[] nodes = [.. entries.Skip(1).Take(type.NodesRead).Select(entry => _sets.Number(entry, instance, place))];

            // The number 0 stands for a mid-side node that is left out.
            var cell = type.IsCell
                ? rawMesh.AddCell(nodes, type.Corners, type.Order, place, isAbsent: node => node == instance.Offset)
                : null;
            _sets.Elements[number] = new RawElement(nodes, cell) { IsShell = type.IsShell };
            _sets.AddToNamedSet("ELSET", keyword, instance, number);
        }
    }
}
