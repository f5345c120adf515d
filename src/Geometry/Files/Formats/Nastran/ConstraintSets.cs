using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Nastran;

/// <summary>
/// Which components of which grids a deck holds. It makes sets such as spc1.23: the grids that constraint set 1 holds in 2 and 3
/// at least, with all its cards together. What a GRID or GRDSET card holds counts in every set, and by itself as spc.23.
/// </summary>
internal sealed class ConstraintSets(RawMesh rawMesh)
{
    private const int Components = 6;
    private const string Permanent = "";

    /// <summary>By constraint set and grid: the held components, one bit each.</summary>
    private readonly OrderedDictionary<string, Dictionary<long, int>> _held = [];
    private readonly List<(string Set, string Components)> _written = [];
    private readonly List<Card> _unions = [];

    public void Hold(string set, string components, IEnumerable<long> grids)
    {
        var bits = BitsOf(components);
        if (bits == 0)
        {
            return;
        }

        _written.Add((set, components));
        foreach (var grid in grids)
        {
            Add(set, grid, bits);
        }
    }

    public void HoldPermanently(string components, long grid) => Hold(Permanent, components, [grid]);

    /// <summary>An SPCADD card makes one set of several.</summary>
    public void Unite(Card card) => _unions.Add(card);

    public void Publish()
    {
        foreach (var union in _unions)
        {
            foreach (var part in union.Fields.Skip(1).Where(part => part != Permanent && part != union[0]))
            {
                Merge(part, union[0], union.Place);
            }
        }

        foreach (var set in _held.Keys.Where(set => set != Permanent).ToList())
        {
            Merge(Permanent, set, rawMesh.File);
        }

        AddSets();
    }

    /// <summary>Makes a set for each combination of components in which a constraint set holds some grid.</summary>
    private void AddSets()
    {
        var combinations = Enumerable.Range(1, (1 << Components) - 1).Select(NameOf).ToList();
        var every = _held.Keys.SelectMany(set => combinations.Select(components => (set, components)));
        var gridsByBits = _held.ToDictionary(set => set.Key, set => set.Value.ToLookup(grid => grid.Value, grid => grid.Key));
        var shared = new Dictionary<string, RawSet>();

        // A message lists the first names only, so those that the deck spells out come first.
        foreach (var (set, components) in _written.Concat(every).Distinct())
        {
            var wanted = BitsOf(components);
            var members = gridsByBits.GetValueOrDefault(set)?.Where(group => (group.Key & wanted) == wanted).ToList() ?? [];
            if (members.Count == 0)
            {
                continue;
            }

            // Most of the 63 names of a set have the same grids.
            var key = $"{set}:{string.Join(',', members.Select(group => group.Key))}";
            if (shared.TryAdd(key, new RawSet()))
            {
                shared[key].Nodes.UnionWith(members.SelectMany(grids => grids));
                rawMesh.CountMembers(shared[key].Nodes.Count, rawMesh.File);
            }

            rawMesh.Sets.TryAdd($"spc{set}.{components}", shared[key]);
        }
    }

    private static int BitsOf(string components) =>
        components.Where(digit => digit is >= '1' and <= '6').Aggregate(0, (bits, digit) => bits | (1 << (digit - '1')));

    private static string NameOf(int bits) =>
        string.Concat(Enumerable.Range(1, Components).Where(component => (bits & (1 << (component - 1))) != 0));

    private void Merge(string source, string target, FilePlace place)
    {
        var grids = _held.GetValueOrDefault(source) ?? [];
        rawMesh.CountMembers(grids.Count, place);
        foreach (var (grid, bits) in grids)
        {
            Add(target, grid, bits);
        }
    }

    private void Add(string set, long grid, int bits)
    {
        var grids = _held.GetOrAdd(set);
        grids[grid] = grids.GetValueOrDefault(grid) | bits;
    }
}
