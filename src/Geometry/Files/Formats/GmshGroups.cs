using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats;

/// <summary>
/// Gmsh's physical groups. Format 2 gives each element its group; format 4 gives it an entity, and that its groups.
/// </summary>
internal sealed class GmshGroups
{
    private readonly Dictionary<(long Dimension, long Tag), string> _names = [];
    private readonly Dictionary<(long Dimension, long Tag), long[]> _groupsOfEntity = [];
    private readonly OrderedDictionary<(long Dimension, long Tag), ListedSet> _entities = [], _groups = [];

    public ListedSet OfEntity((long, long) entity) =>
        _entities.TryGetValue(entity, out var set) ? set : _entities[entity] = new();

    public ListedSet OfGroup(long dimension, long tag) =>
        _groups.TryGetValue((dimension, tag), out var set) ? set : _groups[(dimension, tag)] = new();

    public void ReadNames(Scanner scanner)
    {
        for (var count = scanner.Count(scanner.Whole()); count > 0; count--)
        {
            _names[(scanner.Whole(), scanner.Whole())] = (scanner.Line() ?? "").Trim().Trim('"');
        }
    }

    public void ReadEntities(GmshValues values, bool arePartitioned)
    {
        if (arePartitioned)
        {
            values.Size();
            Scanner.Many(values.Count(), () => values.Int() + values.Int());
        }

        foreach (var (dimension, count) in Scanner.Many(4, () => values.Count()).Index())
        {
            for (var entity = 0; entity < count; entity++)
            {
                // A border between partitions repeats the groups of the surface that it crosses.
                var tag = values.Int();
                var parent = arePartitioned ? (values.Int(), values.Int(), values.Ints()).Item1 : dimension;
                values.SkipReals(dimension == 0 && values.Version > 4 ? 3 : 6);
                var groups = values.Ints();
                _groupsOfEntity[(dimension, tag)] = parent == dimension ? groups : [];
                if (dimension > 0)
                {
                    values.Ints();
                }
            }
        }
    }

    public void AddTo(Listing listing)
    {
        var ofEntities = _entities.SelectMany(entity => _groupsOfEntity.GetValueOrDefault(entity.Key, [])
            .Select(tag => KeyValuePair.Create((entity.Key.Dimension, Tag: tag), entity.Value)));
        foreach (var ((dimension, tag), members) in _groups.Concat(ofEntities))
        {
            // The sign of a tag only gives a direction.
            var name = _names.GetValueOrDefault((dimension, Math.Abs(tag)), "");
            var set = listing.Set(name.Length > 0 ? name : $"{Math.Abs(tag)}");
            listing.Spend(members.Lines.Count + members.Nodes.Count + members.Cells.Count, listing.File);
            set.Lines.AddRange(members.Lines);
            set.Nodes.UnionWith(members.Nodes);
            set.Cells.AddRange(members.Cells);
        }
    }
}
