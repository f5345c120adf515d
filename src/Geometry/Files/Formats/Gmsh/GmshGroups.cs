using PlateSweep.Geometry.Files.Reading;

namespace PlateSweep.Geometry.Files.Formats.Gmsh;

/// <summary>
/// Gmsh's physical groups. Format 2 gives each element its group; format 4 gives it an entity, and that its groups.
/// </summary>
internal sealed class GmshGroups
{
    private readonly Dictionary<(long Dimension, long Tag), string> _names = [];
    private readonly Dictionary<(long Dimension, long Tag), long[]> _groupsOfEntity = [];
    private readonly OrderedDictionary<(long Dimension, long Tag), RawSet> _entities = [];
    private readonly OrderedDictionary<(long Dimension, long Tag), RawSet> _groups = [];

    public RawSet OfEntity((long Dimension, long Tag) entity) => _entities.GetOrAdd(entity);

    public RawSet OfGroup(long dimension, long tag) => _groups.GetOrAdd((dimension, tag));

    public void ReadNames(Scanner scanner)
    {
        for (var count = scanner.Count(); count > 0; count--)
        {
            var dimension = scanner.Integer();
            var tag = scanner.Integer();
            _names[(dimension, tag)] = (scanner.Line() ?? "").Trim().Trim('"');
        }
    }

    public void ReadEntities(GmshValues values, bool arePartitioned)
    {
        if (arePartitioned)
        {
            // The number of partitions, and the tag and partition of each ghost entity, are not needed.
            values.Size();
            values.SkipInts(2L * values.Count());
        }

        foreach (var (dimension, count) in Scanner.ReadMany(4, () => values.Count()).Index())
        {
            for (var entity = 0; entity < count; entity++)
            {
                ReadEntity(values, dimension, arePartitioned);
            }
        }
    }

    public void AddTo(RawMesh rawMesh)
    {
        foreach (var ((dimension, tag), members) in _groups)
        {
            AddGroup(rawMesh, dimension, tag, members);
        }

        foreach (var (entity, members) in _entities)
        {
            foreach (var tag in _groupsOfEntity.GetValueOrDefault(entity, []))
            {
                AddGroup(rawMesh, entity.Dimension, tag, members);
            }
        }
    }

    private void ReadEntity(GmshValues values, long dimension, bool isPartitioned)
    {
        var tag = values.Int();
        var parentDimension = dimension;
        if (isPartitioned)
        {
            // The parent's tag and the entity's partitions follow.
            parentDimension = values.Int();
            values.Int();
            values.Ints();
        }

        // A point has coordinates where other entities have a bounding box.
        values.SkipReals(dimension == 0 && values.Version > 4 ? 3 : 6);

        // A border between partitions repeats the groups of the surface that it crosses.
        var groups = values.Ints();
        _groupsOfEntity[(dimension, tag)] = parentDimension == dimension ? groups : [];

        // The entities that bound this one are not needed.
        if (dimension > 0)
        {
            values.Ints();
        }
    }

    private void AddGroup(RawMesh rawMesh, long dimension, long tag, RawSet members)
    {
        // The sign of a tag only gives a direction.
        var name = _names.GetValueOrDefault((dimension, Math.Abs(tag)), "");
        var set = rawMesh.Set(name.Length > 0 ? name : $"{Math.Abs(tag)}");
        rawMesh.CountMembers(members.Lines.Count + members.Nodes.Count + members.Cells.Count, rawMesh.File);
        set.Lines.AddRange(members.Lines);
        set.Nodes.UnionWith(members.Nodes);
        set.Cells.AddRange(members.Cells);
    }
}
