namespace PlateSweep.Geometry.Files.Reading;

/// <summary>What a reader found in a file, not yet checked as a whole.</summary>
internal sealed class RawMesh(string file)
{
    private const int MostCells = 1_000_000;
    private const int MostNodes = 5_000_000;
    private const int MostCorners = 1000;
    private const long MostMembers = 30_000_000;
    private const double Farthest = 1e30;

    private long _members;

    public FilePlace File { get; } = new(file);

    public Dictionary<long, Point3> Nodes { get; } = [];

    public List<RawCell> Cells { get; } = [];

    public OrderedDictionary<string, RawSet> Sets { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Gives a node's number as the file has it.</summary>
    public Func<long, string> Label { get; set; } = node => $"{node}";

    public static GeometryException SolidFault(FilePlace place, string type) => place.Fault(
        $"{type} is a solid element, but a plate needs a flat mesh of triangles, quadrilaterals or polygons. "
        + "Mesh its mid-surface.");

    public void Note(string note) => Notes.Add($"{File}: {note}");

    /// <summary>Tells the user how little of a solver's deck, which holds a whole model, is used.</summary>
    public void NoteUnread(IReadOnlyCollection<string> elementTypes)
    {
        var note = "only the mesh and its sets are read. "
            + "Materials, thicknesses, supports and loads come from the study, not from this file.";
        if (elementTypes.Count > 0)
        {
            note += $" Its {string.Join(", ", elementTypes)} elements add no stiffness or mass.";
        }

        Note(note);
    }

    public RawSet Set(string name) => Sets.GetOrAdd(name);

    /// <summary>Counts members of sets against a limit, since a few lines of a file can ask for any number.</summary>
    public void CountMembers(long members, FilePlace place)
    {
        _members += members;
        if (_members > MostMembers)
        {
            throw place.Fault($"the sets have more than {MostMembers} members in all. Remove those that are not needed.");
        }
    }

    /// <summary>The numbers of a range that are in use.</summary>
    public IEnumerable<long> InRange(ICollection<long> used, long from, long to, long step, FilePlace place)
    {
        if (from < 0 || to < from || step <= 0)
        {
            throw place.Fault($"the range from {from} to {to} does not ascend. Correct it.");
        }

        var count = (to - from) / step;
        CountMembers(Math.Min(count, used.Count), place);
        return count < used.Count
            ? Enumerable.Range(0, (int)count + 1).Select(index => from + index * step).Where(used.Contains)
            : used.Where(number => number >= from && number <= to && (number - from) % step == 0);
    }

    public void AddNode(long number, Point3 position, FilePlace place)
    {
        if (!(position.Length < Farthest))
        {
            throw place.Fault(
                $"node {Label(number)} has a coordinate that is no number, or beyond {Farthest}. Export the mesh again.");
        }

        if (!Nodes.TryAdd(number, position) && Nodes[number] != position)
        {
            throw place.Fault($"node {Label(number)} is given twice, at {Nodes[number]} and at {position}. Renumber one.");
        }

        if (Nodes.Count > MostNodes)
        {
            throw place.Fault($"the mesh has more than {MostNodes} nodes. Use a coarser one, and a higher order.");
        }
    }

    /// <param name="nodes">The corners, then the inner nodes of each side in turn. Any that follow are left out.</param>
    /// <param name="isAbsent">Tells the numbers that stand for a mid-side node that is left out.</param>
    public RawCell AddCell(long[] nodes, int corners, int order, FilePlace place, Func<long, bool>? isAbsent = null)
    {
        if (corners is < 3 or > MostCorners || nodes.Length < corners * order)
        {
            throw place.Fault($"a cell of {nodes.Length} nodes is not possible here. Correct it, or export the mesh again.");
        }

        if (Cells.Count == MostCells)
        {
            throw place.Fault($"the mesh has more than {MostCells} cells. Use a coarser one, and a higher order.");
        }

        var sideNodes = new long[corners][];
        for (var side = 0; side < corners; side++)
        {
            var first = corners + side * (order - 1);
            var inner = nodes[first..(first + order - 1)];
            sideNodes[side] = isAbsent is null ? inner : Array.FindAll(inner, node => !isAbsent(node));
        }

        var cell = new RawCell(nodes[..corners], sideNodes, place);
        Cells.Add(cell);
        return cell;
    }
}
