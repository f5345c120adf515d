using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Layouts;

/// <summary>All that decides a mesh. Plans are compared by value.</summary>
internal sealed record MeshPlan(Region Region, MeshSettings Settings);

/// <summary>The section "mesh". It is read after the supports and loads, whose places it needs.</summary>
internal sealed class MeshRecipe
{
    private const int DefaultCellsAlong = 6;
    private const int MostLevels = 20;

    private readonly PlateGeometry _geometry;
    private readonly Origin _origin;
    private readonly Mesh? _fixedMesh;

    /// <param name="modesToSettle">If a tolerance decides the mesh, the number of modes; the plan is then its ladder's ground.</param>
    public MeshRecipe(MapNode study, PlateGeometry geometry, PlaceReader places, Setting<int>? modesToSettle, Scope scope)
    {
        var map = study["mesh"]?.AsMap("kind", "size", "seed", "smoothing", "refine");
        (_geometry, _origin) = (geometry, (map ?? study.Required("geometry")).Origin);
        var kind = Kind(map?["kind"], scope);
        var seed = VoronoiOption(map?["seed"], MeshSettings.DefaultSeed, int.MaxValue, kind, scope);
        var smoothing = VoronoiOption(map?["smoothing"], MeshSettings.DefaultSmoothing, MeshSettings.MostSmoothing, kind, scope);
        var size = map?["size"] is { } given ? scope.Positive(given)
            : modesToSettle is { } modes
                ? Setting.Of("", [geometry.Region, modes], values => GroundMesh.Size(geometry.Region.At(values), modes.At(values)))
            : geometry.Bounds.Select(box => Math.Max(box.Width, box.Height) / DefaultCellsAlong);
        var refinements = Setting.All((map?["refine"]?.AsItems() ?? []).Select(node => Refinement(node, scope)));
        Plan = Setting.Of("mesh", [geometry.Region, kind, size, seed, smoothing, refinements, .. places.VertexSources], values =>
        {
            var (region, cellSize) = (geometry.Region.At(values), size.At(values));
            var atFeatures = modesToSettle is null ? [] : GroundMesh.AtFeatures(region, cellSize);
            return new MeshPlan(region, new MeshSettings(cellSize)
            {
                Kind = kind.At(values),
                Seed = seed.At(values),
                Smoothing = smoothing.At(values),
                Refinements = [.. refinements.At(values).Where(refinement => refinement.Levels > 0), .. atFeatures],
                RequiredVertices = places.RequiredVertices(region, values),
            });
        });
        _fixedMesh = Plan.IsFixed ? Build(Plan.Value) : null;
    }

    public Setting<MeshPlan> Plan { get; }

    /// <summary>The mesh of one of this recipe's plans. A fixed plan has one mesh, for all threads.</summary>
    public Mesh Build(MeshPlan plan)
    {
        try
        {
            return _fixedMesh is not null && plan == Plan.Value ? _fixedMesh : Mesher.Build(plan.Region, plan.Settings);
        }
        catch (GeometryException fault)
        {
            throw _geometry.Placed(fault, _origin);
        }
    }

    private static Setting<MeshKind> Kind(Node? node, Scope scope) =>
        (node is null ? Setting.Text([], _ => "grid") : scope.Word(node, "mesh kind", "grid", "mapped", "voronoi"))
        .Select(word => Enum.Parse<MeshKind>(word, ignoreCase: true));

    /// <summary>Other kinds keep the usual value, so that a sweep over kind and seed meshes each of them once.</summary>
    private static Setting<int> VoronoiOption(Node? node, int usual, int most, Setting<MeshKind> kind, Scope scope)
    {
        if (node is not null && kind is { IsFixed: true, Value: not MeshKind.Voronoi })
        {
            scope.Warn(node.Origin, "only a Voronoi mesh uses this. Add 'kind: voronoi', or remove it.");
        }

        var given = node is null ? Setting.Number(usual).Select(_ => usual) : scope.Whole(node, 0, most);
        return Setting.Of("", [kind, given], values => kind.At(values) == MeshKind.Voronoi ? given.At(values) : usual);
    }

    private Setting<Refinement> Refinement(Node node, Scope scope)
    {
        var map = node.AsMap("at", "edges", "levels");
        var (key, _, place) = map.OneOf("at", "edges");
        var levels = scope.Whole(map.Required("levels"), 0, MostLevels);
        var target = key == "at"
            ? _geometry.PointOnPlate(place).Select(point => new Refinement(0, point, []))
            : _geometry.Edges(place).Select(names => new Refinement(0, null, names));
        return Setting.Of(key, [target, levels], values => target.At(values) with { Levels = levels.At(values) });
    }
}
