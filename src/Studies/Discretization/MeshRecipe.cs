using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Discretization;

/// <summary>All that decides a mesh. Plans are compared by value.</summary>
internal sealed record MeshPlan(Domain Domain, MeshSettings Settings);

/// <summary>The section "mesh". It is read after the supports and loads, whose places it needs.</summary>
internal sealed class MeshRecipe
{
    private const int DefaultCellsAlong = 6;
    private const int MostLevels = 20;

    private readonly PlateGeometry _geometry;
    private readonly Origin _origin;
    private readonly Mesh? _fixedMesh;

    /// <param name="modesToSettle">If a tolerance decides the mesh, the number of modes; the plan is then its ladder's
    /// ground.</param>
    public MeshRecipe(MapNode study, PlateGeometry geometry, PlaceReader places, Setting<int>? modesToSettle, Scope scope)
    {
        var map = study["mesh"]?.AsMap(PlateGeometry.MeshKeys);
        (_geometry, _origin) = (geometry, map?.Origin ?? geometry.Origin);
        Plan = geometry.IsFile ? FilePlan(places) : ShapePlan(map, places, modesToSettle, scope);
        _fixedMesh = Plan.IsFixed ? Build(Plan.Value) : null;
    }

    public Setting<MeshPlan> Plan { get; }

    /// <summary>The mesh of one of this recipe's plans. A fixed plan has one mesh, for all threads.</summary>
    public Mesh Build(MeshPlan plan)
    {
        try
        {
            return _fixedMesh is not null && plan == Plan.Value ? _fixedMesh : plan.Domain.Mesh(plan.Settings);
        }
        catch (GeometryException fault)
        {
            throw _geometry.Placed(fault, _origin);
        }
    }

    /// <summary>The size only tells the ladder the scale of the cells.</summary>
    private Setting<MeshPlan> FilePlan(PlaceReader places) =>
        Setting.Of("mesh", [_geometry.Domain, .. places.VertexSources], values =>
    {
        var domain = (FileDomain)_geometry.Domain.At(values);
        var size = Math.Sqrt(domain.File.Mesh.Area / domain.File.Mesh.Cells.Count);
        return new MeshPlan(domain, new MeshSettings(size) { RequiredVertices = places.RequiredVertices(domain, values) });
    });

    private Setting<MeshPlan> ShapePlan(MapNode? map, PlaceReader places, Setting<int>? modesToSettle, Scope scope)
    {
        var region = _geometry.Domain.Select(domain => ((ShapeDomain)domain).Region);
        var kind = Kind(map?["kind"], scope);
        var seed = VoronoiOption(map?["seed"], MeshSettings.DefaultSeed, int.MaxValue, kind, scope);
        var smoothing = VoronoiOption(map?["smoothing"], MeshSettings.DefaultSmoothing, MeshSettings.MostSmoothing, kind, scope);
        var size = map?["size"] is { } given ? scope.Positive(given)
            : modesToSettle is { } modes
                ? Setting.Of("", [region, modes], values => GroundMesh.Size(region.At(values), modes.At(values)))
            : _geometry.Bounds.Select(box => Math.Max(box.Width, box.Height) / DefaultCellsAlong);
        var refinements = Setting.All((map?["refine"]?.AsItems() ?? []).Select(node => Refinement(node, scope)));
        return Setting.Of("mesh", [region, kind, size, seed, smoothing, refinements, .. places.VertexSources], values =>
        {
            var cellSize = size.At(values);
            var atFeatures = modesToSettle is null ? [] : GroundMesh.AtFeatures(region.At(values), cellSize);
            return new MeshPlan(_geometry.Domain.At(values), new MeshSettings(cellSize)
            {
                Kind = kind.At(values),
                Seed = seed.At(values),
                Smoothing = smoothing.At(values),
                Refinements = [.. refinements.At(values).Where(refinement => refinement.Levels > 0), .. atFeatures],
                RequiredVertices = places.RequiredVertices(_geometry.Domain.At(values), values),
            });
        });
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
