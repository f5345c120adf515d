using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Meshing;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Plates.Accuracy;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Domains;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Discretization;

/// <summary>All that decides a mesh. Plans are compared by value.</summary>
internal sealed record MeshPlan(Domain Domain, MeshSettings Settings)
{
    /// <summary>The parts of loads, moves and angles to which the mesh is fitted.</summary>
    public ValueList<FollowedTerm> Terms { get; init; } = new([]);

    /// <summary>The order for which it is fitted. Only the lowest need more cells than the others.</summary>
    public int Order { get; init; } = MeshFit.UsualOrder;
}

/// <summary>The section "mesh". It is read after the supports and loads, whose places it needs.</summary>
internal sealed class MeshPlanner
{
    private const int DefaultCellsAlong = 6;
    private const int MostLevels = 20;

    private readonly PlateGeometry _geometry;
    private readonly Origin _origin;
    private readonly RecentMeshes _recent = new();
    private readonly Mesh? _fixedMesh;
    private readonly Lazy<FittedMesh>? _fixedFit;

    /// <param name="modesToConverge">
    /// The number of modes if a tolerance decides the mesh, and the plan is then that of the base mesh. Otherwise null.
    /// </param>
    /// <param name="terms">What the mesh must follow.</param>
    /// <param name="order">The lowest at which the mesh is used.</param>
    public MeshPlanner(
        MapNode study,
        PlateGeometry geometry,
        PlaceReader places,
        Setting<int>? modesToConverge,
        Setting<FollowedTerm[]> terms,
        Setting<int> order,
        Scope scope)
    {
        var map = study["mesh"]?.AsMap(PlateGeometry.MeshKeys);
        _geometry = geometry;
        _origin = map?.Origin ?? geometry.Origin;
        Unfitted = geometry.IsFile ? FilePlan(places) : ShapePlan(map, places, modesToConverge, scope);
        Plan = terms is { IsFixed: true, Value: [] } ? Unfitted : WithTerms(terms, order);
        _fixedMesh = Unfitted.IsFixed ? MeshOf(Unfitted.Value) : null;
        _fixedFit = Plan.IsFixed ? new(() => Fit(Plan.Value)) : null;
    }

    public Setting<MeshPlan> Plan { get; }

    /// <summary>The plan without its terms.</summary>
    public Setting<MeshPlan> Unfitted { get; }

    /// <summary>The mesh of one of the plans. A fixed plan has one mesh, for all threads.</summary>
    public FittedMesh Build(MeshPlan plan) => _fixedFit is not null && plan == Plan.Value ? _fixedFit.Value : Fit(plan);

    private FittedMesh Fit(MeshPlan plan)
    {
        var unfitted = new MeshPlan(plan.Domain, plan.Settings);
        if (Plan == Unfitted)
        {
            return new FittedMesh(MeshOf(unfitted), []);
        }

        var mesh = _recent.Unfitted(unfitted, MeshOf);
        var fitted = MeshFit.Of(mesh, plan.Terms, plan.Order);
        return fitted.Mesh == mesh ? fitted : fitted with { Mesh = _recent.Shared(unfitted, fitted.Mesh) };
    }

    private Mesh MeshOf(MeshPlan unfitted)
    {
        try
        {
            return _fixedMesh is not null && unfitted == Unfitted.Value ? _fixedMesh : unfitted.Domain.Mesh(unfitted.Settings);
        }
        catch (GeometryException fault)
        {
            throw _geometry.Locate(fault, _origin);
        }
    }

    private Setting<MeshPlan> WithTerms(Setting<FollowedTerm[]> terms, Setting<int> order) =>
        Setting.Of("fitted", [Unfitted, terms, order], values => Unfitted.At(values) with
        {
            Terms = new(terms.At(values).DistinctBy(term => (term.Term, term.Edges, term.IsJumpsOnly))),
            Order = Math.Min(order.At(values), MeshFit.UsualOrder),
        });

    /// <summary>The size only tells the scale of the cells.</summary>
    private Setting<MeshPlan> FilePlan(PlaceReader places)
    {
        return Setting.Of("mesh", [_geometry.Domain, .. places.VertexSources], values =>
        {
            var domain = (FileDomain)_geometry.Domain.At(values);
            var size = Math.Sqrt(domain.File.Mesh.Area / domain.File.Mesh.Cells.Count);
            return new MeshPlan(domain, new MeshSettings(size) { RequiredVertices = places.RequiredVertices(domain, values) });
        });
    }

    private Setting<MeshPlan> ShapePlan(MapNode? map, PlaceReader places, Setting<int>? modesToConverge, Scope scope)
    {
        var region = _geometry.Domain.Select(domain => ((ShapeDomain)domain).Region);
        var kind = Kind(map?["kind"], scope);
        var seed = VoronoiOption(map?["seed"], MeshSettings.DefaultSeed, int.MaxValue, kind, scope);
        var smoothing = VoronoiOption(map?["smoothing"], MeshSettings.DefaultSmoothing, MeshSettings.MostSmoothing, kind, scope);
        var sizes = Sizes(map?["size"], region, modesToConverge, scope);
        var refinements = Setting.All((map?["refine"]?.AsItems() ?? []).Select(node => Refinement(node, scope)));
        return Setting.Of("mesh", [region, kind, sizes, seed, smoothing, refinements, .. places.VertexSources], values =>
        {
            var (size, baseMesh) = sizes.At(values);
            var domain = (ShapeDomain)_geometry.Domain.At(values);
            var atFeatures = modesToConverge is null ? [] : (baseMesh ?? new BaseMesh(domain.Region)).AtFeatures(size);
            return new MeshPlan(domain, new MeshSettings(size)
            {
                Kind = kind.At(values),
                Seed = seed.At(values),
                Smoothing = smoothing.At(values),
                Refinements = [.. refinements.At(values).Where(refinement => refinement.Levels > 0), .. atFeatures],
                RequiredVertices = places.RequiredVertices(domain, values),
            });
        });
    }

    /// <summary>The size of the cells, with the base mesh if that chose it, so that the region is traced only once.</summary>
    private Setting<(double Size, BaseMesh? BaseMesh)> Sizes(Node? node, Setting<Region> region, Setting<int>? modes, Scope scope)
    {
        if (node is null && modes is not null)
        {
            return Setting.Of<(double, BaseMesh?)>("", [region, modes], values =>
            {
                var baseMesh = new BaseMesh(region.At(values));
                return (baseMesh.Size(modes.At(values)), baseMesh);
            });
        }

        var size = node is null
            ? _geometry.Bounds.Select(box => Math.Max(box.Width, box.Height) / DefaultCellsAlong)
            : scope.Positive(node);
        return size.Select<(double, BaseMesh?)>(value => (value, null));
    }

    private static Setting<MeshKind> Kind(Node? node, Scope scope)
    {
        var word = node is null ? Setting.Text("grid") : scope.Word(node, "mesh kind", "grid", "mapped", "voronoi");
        return word.Select(text => Enum.Parse<MeshKind>(text, ignoreCase: true));
    }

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
