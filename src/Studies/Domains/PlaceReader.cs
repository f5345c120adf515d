using PlateSweep.Geometry;
using PlateSweep.Plates.Models;
using PlateSweep.Studies.Documents;
using PlateSweep.Studies.Fitting;
using PlateSweep.Studies.Formulas;
using PlateSweep.Studies.Settings;
using PlateSweep.Studies.Terms;

namespace PlateSweep.Studies.Domains;

/// <summary>Reads where supports and loads act, and gathers the vertices that the mesh needs for them.</summary>
internal sealed class PlaceReader(PlateGeometry geometry, Scope scope)
{
    public static readonly string[] Keys = ["edges", "where", "at"];

    private readonly List<Func<Domain, Bindings, Point[]>> _vertices = [];
    private readonly List<Setting> _sources = [];

    /// <summary>All that the required vertices depend on, besides the domain.</summary>
    public IReadOnlyList<Setting> VertexSources => _sources;

    public Setting<Place> Read(MapNode entry)
    {
        entry.Excludes("at", "where");
        var (key, _, node) = entry.OneOf("edges", "at");
        if (key == "at")
        {
            var point = geometry.PointOnPlate(node);
            Require(point, (_, values) => [point.At(values)]);
            return Setting.Of<Place>("at", [point], values => new AtPoint(point.At(values)));
        }

        var names = geometry.Edges(node);
        if (entry["where"] is not { } where)
        {
            return Setting.Of<Place>("edges", [names], values => new OnEdges(names.At(values)));
        }

        var condition = scope.Function(where).Select<Func<Point, bool>>(function => at => function(at) != 0);
        var place = Setting.Of("where", [names, condition], values => new OnEdges(names.At(values), condition.At(values)));
        var formula = scope.Fields.Compile(where);
        var truth = new FormulaTerms(scope).Whole(formula, new Call("!=", formula.Syntax, new NumberLiteral(0)));
        if (place.IsFixed && geometry.Domain.IsFixed)
        {
            var ends = SegmentEnds(geometry.Domain.Value, place.Value, truth.Value, where);
            Require(place, (_, _) => ends);
        }
        else
        {
            Require(place, (domain, values) => SegmentEnds(domain, place.At(values), truth.At(values), where));
        }

        return place.Select<Place>(edges => edges);
    }

    public List<Point> RequiredVertices(Domain domain, Bindings values)
    {
        var distinct = new List<Point>();
        foreach (var point in _vertices.SelectMany(source => source(domain, values)))
        {
            if (!distinct.Exists(other => other.DistanceTo(point) <= Boundary.MergeDistance(domain)))
            {
                distinct.Add(point);
            }
        }

        return distinct;
    }

    /// <summary>The ends of the segments on which a condition holds, unless it holds on a whole curve.</summary>
    private static Point[] SegmentEnds(Domain domain, OnEdges place, Term truth, Node where)
    {
        var segments = where.Origin.LocateFaults(() => Boundary.Segments(domain, place, truth));
        if (segments.Count == 0)
        {
            throw where.Fault($"the condition holds on no stretch of {string.Join(", ", place.Names)}. Widen it, or use 'at'.");
        }

        var parts = segments.Where(segment => !segment.IsWhole).Select(segment => segment.Curve);
        return [.. parts.SelectMany(part => new[] { part.Start, part.End })];
    }

    private void Require(Setting source, Func<Domain, Bindings, Point[]> vertices)
    {
        _sources.Add(source);
        _vertices.Add(vertices);
    }
}
