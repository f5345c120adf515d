using System.Text.RegularExpressions;
using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Abaqus;

/// <summary>Reads the nodes and elements of an Abaqus or CalculiX deck. A part is read once for each of its instances.</summary>
internal sealed partial class AbaqusReader(Listing listing)
{
    private readonly AbaqusSets _sets = new(listing);
    private readonly SortedSet<string> _leftOut = new(StringComparer.Ordinal);

    public void Read(List<Keyword> deck)
    {
        var parts = new Dictionary<string, List<Keyword>>(StringComparer.OrdinalIgnoreCase);
        var instances = new List<(Keyword Heading, List<Keyword> Body)>();
        List<Keyword> model = [], current = model;
        foreach (var keyword in deck)
        {
            current = keyword.Name is "PART" or "INSTANCE" ? [] : keyword.Name is "ENDPART" or "ENDINSTANCE" ? model : current;
            current.Add(keyword);
            if (keyword.Name == "PART")
            {
                parts[keyword.Required("NAME")] = current;
            }
            else if (keyword.Name == "INSTANCE")
            {
                instances.Add((keyword, current));
            }
        }

        if (current != model)
        {
            throw current[0].Place.Fault($"this *{current[0].Name} has no end, so the file may be cut short. Export it again.");
        }

        listing.Label = _sets.Label;
        Read(model, Instance.Model);
        foreach (var (heading, body) in instances)
        {
            var part = parts.GetValueOrDefault(heading.Required("PART"))
                ?? throw heading.Place.Fault($"the part {FilePlace.Quote(heading.Required("PART"))} is not defined. Add it.");
            Read([.. part, .. body], _sets.AddInstance(heading));
        }

        foreach (var part in parts.Values.Where(_ => instances.Count == 0))
        {
            Read(part, _sets.AddInstance(part[0]));
        }

        _sets.Publish();
        listing.NoteUnread(_leftOut);
    }

    private void Read(List<Keyword> keywords, Instance instance)
    {
        var frame = Frame.Global;
        foreach (var keyword in keywords)
        {
            listing.Spend(1 + keyword.Lines.Count, keyword.Place);
            switch (keyword.Name)
            {
                case "SYSTEM" or "INSTANCE":
                    frame = keyword.Name == "SYSTEM" ? FrameOf(keyword) : Frame.Global;
                    break;
                case "NODE":
                    ReadNodes(keyword, frame, instance);
                    break;
                case "ELEMENT":
                    ReadElements(keyword, instance);
                    break;
                case "NSET" or "ELSET" or "SURFACE":
                    _sets.Define(keyword, instance);
                    break;
                case "NGEN" or "NFILL" or "NCOPY" or "NMAP" or "ELGEN" or "ELCOPY":
                    throw keyword.Place.Fault($"*{keyword.Name} is not read. Import the deck into a preprocessor and write it "
                        + "again, with every node and element listed.");
            }
        }
    }

    /// <summary>The origin, a point on the x axis and one in the x-y plane. Without the last, z stays as it is.</summary>
    private static Frame FrameOf(Keyword system)
    {
        if (system.Lines is not [var first, ..])
        {
            return Frame.Global;
        }

        var (origin, x) = (first.Coordinates(0), first.Coordinates(3) - first.Coordinates(0));
        var isShift = DataLine.Split(first.Text).Skip(3).All(field => field.Length == 0);
        return isShift ? Frame.Global with { Origin = origin } : Frame.Along(
            origin, system.Lines is [_, var second, ..] ? x.Cross(second.Coordinates(0) - origin) : Position.UnitZ, x,
                system.Place);
    }

    private void ReadNodes(Keyword keyword, Frame frame, Instance instance)
    {
        foreach (var line in keyword.Lines)
        {
            var (node, given) = (instance.Number(line.Text.Split(',')[0], line.Place), line.Coordinates(1));
            var local = keyword["SYSTEM"]?.ToUpperInvariant() switch
            {
                null or "R" => given,
                "C" => Position.Cylindrical(given.X, given.Y, given.Z),
                "S" => Position.Spherical(given.X, given.Y, given.Z),
                var other => throw keyword.Place.Unexpected(other, "SYSTEM=R, C or S"),
            };
            listing.AddNode(node, instance.Placement.ToGlobal(frame.ToGlobal(local)), line.Place);
            _sets.Enter("NSET", keyword, instance, node);
        }
    }

    private void ReadElements(Keyword keyword, Instance instance)
    {
        var type = keyword.Required("TYPE").ToUpperInvariant();
        var match = ElementType().Match(type);
        if (!match.Success || match.Groups["solid"].Success)
        {
            throw match.Success ? Listing.Solid(keyword.Place, type)
                : keyword.Place.Fault($"the element type {FilePlace.Quote(type)} is not read. Use shells such as S4R, or CPS4.");
        }

        var count = match.Groups["nodes"] is { Success: true } digit ? digit.Value[0] - '0' : 0;
        if (count == 0)
        {
            _leftOut.Add(type);
        }

        for (var at = 0; at < keyword.Lines.Count; at++)
        {
            var (entries, place) = (keyword.Lines[at].Entries, keyword.Lines[at].Place);
            while (entries.Length <= count && keyword.Lines[at].Text.EndsWith(',') && at + 1 < keyword.Lines.Count)
            {
                entries = [.. entries, .. keyword.Lines[++at].Entries];
            }

            if (entries.Length <= count)
            {
                throw place.Fault($"the element has too few nodes for a {type}. Correct it, or export the mesh again.");
            }

            var (number, corners) = (instance.Number(entries[0], place), count % 3 == 0 && count != 9 ? 3 : 4);
            long[] nodes = [.. entries.Skip(1).Take(count > 0 ? count : match.Groups["line"].Success ? 3 : 0)
                .Select(entry => _sets.Number(entry, instance, place))];
            var cell = count > 0
                ? listing.AddCell(nodes, corners, count / corners, place, node => node == instance.Offset)
                : null;
            _sets.Elements[number] = new ListedElement(nodes, cell) { IsShell = match.Groups["shell"].Success };
            _sets.Enter("ELSET", keyword, instance, number);
        }
    }

    [GeneratedRegex(
        @"^((?<solid>[A-Z]*C3D|SC\d|CSS\d|COH3D|GK3D|CCL\d|Q3D|F3D[68])"
        + @"|((?<shell>STRI|S|DS|M3D|R3D|SFM3D)|CPS|CPEG?|CG?AX|DCAX|[AD]C2D|COH2D|WARP2D)(?<nodes>[34689])"
        + @"|(?<line>T[23]D|B[23]\d|R[2B]\dD?|RB[23]D|PIPE|FRAME|DC1D|SAX\d)|MASS|ROTARYI|SPRING|DASHPOT|CONN|DCOUP|GAP|JOINT)",
        RegexOptions.ExplicitCapture)]
    private static partial Regex ElementType();
}
