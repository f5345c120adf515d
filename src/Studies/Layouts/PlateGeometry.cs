using PlateSweep.Geometry;
using PlateSweep.Geometry.Meshes;
using PlateSweep.Geometry.Shapes;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Settings;

namespace PlateSweep.Studies.Layouts;

/// <summary>The section "geometry", and the reading of places on it.</summary>
internal sealed class PlateGeometry
{
    private const string Outline = "outline";

    private readonly Dictionary<string, Origin> _origins = [];
    private readonly Origin _origin;
    private readonly Scope _scope;

    public PlateGeometry(Node section, Scope scope)
    {
        (_origin, _scope) = (section.Origin, scope);
        var map = section.AsMap(Outline, "cutouts");
        var reader = new ShapeReader(scope);
        var (outline, sides) = reader.Read(map.Required(Outline));
        _origins[Outline] = map.Required(Outline).Origin;
        Bounds = outline.Select(shape => _origins[Outline].Blame(() => shape.Bounds));

        List<string> names = [Outline, MeshEdge.BoundaryName, .. sides];
        var cutouts = new List<Setting<Cutout>>();
        foreach (var (name, origin, node) in map["cutouts"]?.AsNamed("'name: shape' pairs").Entries ?? [])
        {
            if (name.Length == 0 || names.Contains(name))
            {
                throw origin.Fault(
                    $"{Hints.Quote(name)} cannot name a cutout, for each edge needs a name of its own. Choose another.");
            }

            var (shape, cutoutSides) = reader.Read(node);
            _origins[name] = node.Origin;
            names.AddRange([name, .. cutoutSides.Select(side => $"{name}.{side}")]);
            cutouts.Add(Setting.Of("", [Setting.Text([], _ => name), shape], values => new Cutout(name, shape.At(values))));
        }

        EdgeNames = names;
        var all = Setting.All(cutouts);
        Region = Setting.Of("region", [outline, all], values => Validated(new Region(outline.At(values), all.At(values))));
        Probe = new FormulaProbe(Region);
        if (outline.IsFixed && !Region.IsFixed)
        {
            Validated(new Region(outline.Value, []));
        }
    }

    public Setting<Region> Region { get; }

    public FormulaProbe Probe { get; }

    /// <summary>The outline's bounding box.</summary>
    public Setting<Box> Bounds { get; }

    public IReadOnlyList<string> EdgeNames { get; }

    /// <summary>Reads an edge's name or a list of them.</summary>
    public Setting<string[]> Edges(Node node) => node.AsItems().Count > 0
        ? Setting.All(node.AsItems().Select(item =>
            _scope.Text(item, "an edge's name").Select(name => RequireEdge(name, item.Origin))))
        : throw node.Mismatch("an edge's name or a list of names");

    public string RequireEdge(string name, Origin origin) =>
        !EdgeNames.Contains(name) ? throw ValueReaders.Unknown(origin, name, "edge", EdgeNames)
        : Region.IsFixed && origin.Blame(() => Region.Value.Edges([name])).Count == 0
            ? throw origin.Fault($"nothing of the edge '{name}' is on the plate's boundary. Name another, or move the cutouts.")
        : name;

    /// <summary>Reads a point that must lie on the plate.</summary>
    public Setting<Point> PointOnPlate(Node node) => RequireOnPlate(_scope.Point(node), node.Origin);

    /// <summary>Where the point or the plate is swept, the mesher and the solver find this fault instead.</summary>
    public Setting<Point> RequireOnPlate(Setting<Point> point, Origin origin) =>
        point.IsFixed && Region.IsFixed && !Boundary.Encloses(Region.Value)(point.Value)
            ? throw origin.Fault(
                $"{point.Value} is not on the plate, whose outline spans {Bounds.Value.Min} to {Bounds.Value.Max}. " +
                "Give a point inside the outline and outside the cutouts.")
            : point;

    /// <summary>The fault with the place of the shape that it names, or else with the given place.</summary>
    public StudyException Placed(GeometryException fault, Origin otherwise) =>
        _origins.GetValueOrDefault(fault.ShapeName ?? "", otherwise).Fault(fault.Message);

    private Region Validated(Region region)
    {
        try
        {
            region.Validate();
            return region;
        }
        catch (GeometryException fault)
        {
            throw Placed(fault, _origin);
        }
    }
}
