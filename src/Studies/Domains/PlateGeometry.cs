using PlateSweep.Geometry;
using PlateSweep.Geometry.Files;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Domains;

/// <summary>The section "geometry" or a mesh file, and the reading of places on it.</summary>
internal sealed class PlateGeometry
{
    /// <summary>The keys of the section "mesh". It is first read here, because a mesh file gives the plate's shape.</summary>
    public static readonly string[] MeshKeys = ["kind", "size", "seed", "smoothing", "refine", "file", "round_kinks"];

    private const string Outline = "outline";

    /// <summary>In degrees.</summary>
    private const double WidestRounding = 60;

    private readonly Dictionary<string, Origin> _origins = [];
    private readonly IReadOnlyList<MeshFile>? _files;
    private readonly Scope _scope;
    private readonly double? _rounding;

    public PlateGeometry(MapNode study, NamedFiles files, Scope scope)
    {
        _scope = scope;
        var mesh = study["mesh"]?.AsMap(MeshKeys);
        _rounding = mesh?["round_kinks"] is { } angle ? ReadRounding(angle) : null;
        if (mesh?["file"] is { } file)
        {
            if (study["geometry"] is { } both)
            {
                throw both.Fault("'geometry' does not go with a mesh file, which gives the plate's shape. Keep one of them.");
            }

            var reader = new MeshFileReader(mesh, _rounding ?? 0, files, scope);
            _files = reader.Files;
            MayHaveFacets = true;
            Origin = file.Origin;
            Domain = reader.Domain;
            Bounds = Domain.Select(domain => domain.Bounds);
            string[] names = [Outline, MeshEdge.BoundaryName, .. _files.SelectMany(read => read.Mesh.EdgeNames)];
            EdgeNames = [.. names.Distinct()];
        }
        else
        {
            var section = study.Required("geometry");
            Origin = section.Origin;
            var shapes = ReadShapes(section.AsMap(Outline, "cutouts"));
            Domain = shapes.Domain;
            Bounds = shapes.Bounds;
            EdgeNames = shapes.EdgeNames;
        }

        Probe = new FormulaProbe(Domain);
    }

    public Origin Origin { get; }

    public bool IsFile => _files is not null;

    /// <summary>Whether straight edges may stand for a curve, and the study does not say that their corners are real.</summary>
    public bool MayHaveFacets { get; private set; }

    public Setting<Domain> Domain { get; }

    public FormulaProbe Probe { get; }

    /// <summary>The outline's bounding box.</summary>
    public Setting<Box> Bounds { get; }

    public IReadOnlyList<string> EdgeNames { get; }

    /// <summary>Reads an edge's name or a list of them.</summary>
    public Setting<string[]> Edges(Node node)
    {
        var items = node.AsItems();
        if (items.Count == 0)
        {
            throw node.Mismatch("an edge's name or a list of names");
        }

        Setting<string> Edge(Node item) => _scope.Text(item, "an edge's name").Select(name => RequireEdge(name, item.Origin));
        return Setting.All(items.Select(Edge));
    }

    public string RequireEdge(string name, Origin origin)
    {
        var isKnown = EdgeNames.Contains(name);
        var stray = _files?.Select(file => file.StraySets.GetValueOrDefault(name)).OfType<string>().FirstOrDefault();
        if (stray is not null && !isKnown)
        {
            throw origin.Fault(
                $"the set {Hints.Quote(name)} holds {stray}, but no edge of the plate's boundary. " +
                "Name another, or use 'at' for a point.");
        }

        if (!isKnown)
        {
            throw ValueReaders.Unknown(origin, name, "edge", EdgeNames);
        }

        if (stray is not null)
        {
            _scope.Warn(origin, $"only the boundary edges of the set {Hints.Quote(name)} count, though it also holds {stray}.");
        }

        if (Domain.IsFixed && origin.LocateFaults(() => Domain.Value.Edges([name])).Count == 0)
        {
            throw origin.Fault($"nothing of the edge '{name}' is on the plate's boundary. Name another, or move the cutouts.");
        }

        return name;
    }

    /// <summary>Reads a point that must lie on the plate.</summary>
    public Setting<Point> PointOnPlate(Node node) => RequireOnPlate(_scope.Point(node), node.Origin);

    /// <summary>Where the point or the plate is swept, the mesher and the solver find this fault instead.</summary>
    public Setting<Point> RequireOnPlate(Setting<Point> point, Origin origin)
    {
        if (point.IsFixed && Domain.IsFixed && !Boundary.Encloses(Domain.Value)(point.Value))
        {
            throw origin.Fault(
                $"{point.Value} is not on the plate, whose outline spans {Bounds.Value.Min} to {Bounds.Value.Max}. " +
                "Give a point inside the outline and outside the cutouts.");
        }

        return point;
    }

    /// <summary>The fault with the place of the shape that it names, or else with the given place.</summary>
    public StudyException Locate(GeometryException fault, Origin otherwise) =>
        _origins.GetValueOrDefault(fault.ShapeName ?? "", otherwise).Fault(fault.Message);

    private double ReadRounding(Node node)
    {
        var degrees = _scope.Number(node).Unswept(node);
        return degrees is >= 0 and <= WidestRounding
            ? degrees
            : throw node.Fault($"the angle is {degrees}. Give one from 0 to {WidestRounding} degrees.");
    }

    private ShapeEntry ReadShape(Node node)
    {
        var entry = new ShapeReader(_scope).Read(node);
        var drawn = entry.Shape;
        var sample = _scope.ValuesOf(drawn, most: 1).FirstOrDefault();
        var hasFreeSides = sample is null or Polygon or PathShape;
        MayHaveFacets |= hasFreeSides && _rounding != 0;
        if (!hasFreeSides || _rounding is not (> 0 and var degrees))
        {
            return entry;
        }

        var rounded = Setting.Of<Shape>($"rounded {degrees}", [drawn], values => new RoundedShape(drawn.At(values), degrees));
        return entry with { Shape = rounded };
    }

    private DrawnPlate ReadShapes(MapNode map)
    {
        var (outline, sides) = ReadShape(map.Required(Outline));
        _origins[Outline] = map.Required(Outline).Origin;
        var bounds = outline.Select(shape => _origins[Outline].LocateFaults(() => shape.Bounds));

        List<string> names = [Outline, MeshEdge.BoundaryName, .. sides];
        var cutouts = new List<Setting<Cutout>>();
        foreach (var (name, origin, node) in map["cutouts"]?.AsNamed("'name: shape' pairs").Entries ?? [])
        {
            if (name.Length == 0 || names.Contains(name))
            {
                throw origin.Fault(
                    $"{Hints.Quote(name)} cannot name a cutout, for each edge needs a name of its own. Choose another.");
            }

            var (shape, cutoutSides) = ReadShape(node);
            _origins[name] = node.Origin;
            names.AddRange([name, .. cutoutSides.Select(side => $"{name}.{side}")]);
            cutouts.Add(Setting.Of("", [Setting.Text(name), shape], values => new Cutout(name, shape.At(values))));
        }

        var all = Setting.All(cutouts);
        var domain = Setting.Of<Domain>("region", [outline, all], values =>
            Validated(new Region(outline.At(values), all.At(values))));
        if (outline.IsFixed && !domain.IsFixed)
        {
            // A fault of the outline alone would fail every point, so it is refused now.
            Validated(new Region(outline.Value, []));
        }

        return new DrawnPlate(domain, bounds, names);
    }

    private ShapeDomain Validated(Region region)
    {
        try
        {
            region.Validate();
            return new ShapeDomain(region);
        }
        catch (GeometryException fault)
        {
            throw Locate(fault, Origin);
        }
    }

    private sealed record DrawnPlate(Setting<Domain> Domain, Setting<Box> Bounds, IReadOnlyList<string> EdgeNames);
}
