namespace PlateSweep.Geometry.Files.Reading;

/// <summary>A cell by the file's node numbers.</summary>
/// <param name="Between">For each side, the nodes inside it, at even steps from its first corner.</param>
internal sealed record ListedCell(long[] Corners, long[][] Between, FilePlace Place)
{
    public IEnumerable<long> Nodes => Corners.Concat(Between.SelectMany(side => side));
}

/// <summary>All that a file gives under one name.</summary>
internal sealed class ListedSet
{
    /// <summary>The nodes of each line element or side, in any order.</summary>
    public List<long[]> Lines { get; } = [];

    public HashSet<long> Nodes { get; } = [];

    public List<ListedCell> Cells { get; } = [];
}

/// <summary>What a reader found in a file, not yet checked as a whole.</summary>
internal sealed class Listing(string file)
{
    private const int MostCells = 1_000_000, MostNodes = 5_000_000, MostCorners = 1000;
    private const long MostMembers = 30_000_000;
    private const double Farthest = 1e30;

    private long _members;

    public FilePlace File { get; } = new(file);

    public Dictionary<long, Position> Nodes { get; } = [];

    public List<ListedCell> Cells { get; } = [];

    public OrderedDictionary<string, ListedSet> Sets { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Gives a node's number as the file has it.</summary>
    public Func<long, string> Label { get; set; } = node => $"{node}";

    public static GeometryException Solid(FilePlace place, string type) => place.Fault(
        $"{type} is a solid element, but a plate needs a flat mesh of triangles, quadrilaterals or polygons. "
            + "Mesh its mid-surface.");

    public void Note(string note) => Notes.Add($"{File}: {note}");

    /// <summary>For a solver's deck, which holds a whole model.</summary>
    public void NoteUnread(IReadOnlyCollection<string> elementTypes) => Note(
        "only the mesh and its sets are read. Materials, thicknesses, supports and loads come from the study, not from this file."
        + (elementTypes.Count > 0 ? $" Its {string.Join(", ", elementTypes)} elements add no stiffness or mass." : ""));

    public ListedSet Set(string name) => Sets.TryGetValue(name, out var set) ? set : Sets[name] = new ListedSet();

    /// <summary>Counts work on sets, of which a few lines can ask for any amount.</summary>
    public void Spend(long members, FilePlace place)
    {
        if ((_members += members) > MostMembers)
        {
            throw place.Fault($"the sets have more than {MostMembers} members in all. Remove those that are not needed.");
        }
    }

    /// <summary>The numbers of a range that are in use.</summary>
    public IEnumerable<long> InRange(ICollection<long> used, long from, long to, long step, FilePlace place)
    {
        var count = from >= 0 && to >= from && step > 0
            ? (to - from) / step
            : throw place.Fault($"the range from {from} to {to} does not ascend. Correct it.");
        Spend(Math.Min(count, used.Count), place);
        return count < used.Count
            ? Enumerable.Range(0, (int)count + 1).Select(index => from + index * step).Where(used.Contains)
            : used.Where(number => number >= from && number <= to && (number - from) % step == 0);
    }

    public void AddNode(long number, Position position, FilePlace place)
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
    public ListedCell AddCell(long[] nodes, int corners, int order, FilePlace place, Func<long, bool>? isAbsent = null)
    {
        if (corners is < 3 or > MostCorners || nodes.Length < corners * order)
        {
            throw place.Fault($"a cell of {nodes.Length} nodes is not possible here. Correct it, or export the mesh again.");
        }

        long[][] between = [.. Enumerable.Range(0, corners).Select(side => order == 1 ? [] :
            nodes.Skip(corners + side * (order - 1)).Take(order - 1).Where(node => isAbsent?.Invoke(node) != true).ToArray())];
        Cells.Add(new ListedCell(nodes[..corners], between, place));
        return Cells.Count <= MostCells
            ? Cells[^1]
            : throw place.Fault($"the mesh has more than {MostCells} cells. Use a coarser one, and a higher order.");
    }
}
