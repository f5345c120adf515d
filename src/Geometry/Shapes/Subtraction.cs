using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;

namespace PlateSweep.Geometry.Shapes;

/// <summary>Takes the cutouts away from the outline, and insists that one plate is left.</summary>
internal sealed class Subtraction
{
    private readonly List<Contour> _contours;
    private readonly List<SourceSide> _sources;
    private readonly double _tolerance;
    private readonly Faces _faces;
    private readonly double[] _areas;

    /// <summary>How many outlines and how many cutouts lie over each loop's face.</summary>
    private readonly Cover?[] _covers;

    private Subtraction(List<Contour> contours, double tolerance)
    {
        _contours = contours;
        _tolerance = tolerance;
        _sources = [.. contours.SelectMany((contour, number) => contour.Sides.Select(side => new SourceSide(number, side)))];
        var curves = _sources.ConvertAll(source => source.Side.Curve);
        _faces = new Faces(new Arrangement(curves, curves.Count, [], tolerance).Edges);
        _areas = [.. AllLoops.Select(loop => Loops.Area(_faces.CurvesOf(loop)))];
        _covers = new Cover?[_areas.Length];
    }

    private IEnumerable<int> AllLoops => Enumerable.Range(0, _faces.Loops.Count);

    private Box Bounds => _contours[0].Bounds;

    /// <param name="contours">The outline, then the cutouts.</param>
    public static Boundary Of(List<Contour> contours)
    {
        var bounds = contours[0].Bounds;
        if (contours.Find(contour => !contour.Bounds.Overlaps(bounds)) is { } outside)
        {
            throw Outside(outside);
        }

        // A cutout far larger than the plate brings its own round-off.
        var tolerance = Tolerances.Coincidence(bounds) + 2e-15 * contours.Max(contour => contour.Bounds.Diagonal);
        contours.ForEach(contour => contour.RequireWidth(tolerance));
        return Arrangement.TryTolerances(tolerance, attempt => new Subtraction(contours, attempt).Trace());
    }

    private static GeometryException Outside(Contour contour)
    {
        var center = contour.Bounds.Center.ForMessage(contour.Bounds);
        return contour.Check.Fault($"at {center} lies wholly outside the plate. Move it onto the plate, or remove it.");
    }

    private Boundary? Trace()
    {
        // The outside of a group has the most negative area of its loops, so it comes first.
        foreach (var loop in AllLoops.OrderBy(loop => _areas[loop]))
        {
            if (_covers[loop] is null && !TryCoverGroup(loop))
            {
                return null;
            }
        }

        var plate = AllLoops.Where(loop => _covers[loop] is { Outlines: 1, Cutouts: 0 }).ToList();
        var outer = OnlyPiece(plate.FindAll(loop => _areas[loop] > 0));
        RequireEveryCutoutOnPlate();

        var chains = new BoundaryChains(_faces, _sources).Of(plate.Where(loop => loop == outer || _areas[loop] < 0));
        var outlines = chains.ConvertAll(chain => chain.ConvertAll(side => side.Curve));
        var areas = outlines.ConvertAll(Loops.Area);
        var holes = outlines.Where((_, i) => areas[i] < 0).Select(Loops.Bounds);
        return new Boundary(chains, [.. holes], areas.Sum(), Bounds, _tolerance);
    }

    private void RequireEveryCutoutOnPlate()
    {
        var withinOutline = AllLoops.Where(loop => _covers[loop] is { Outlines: 1 });
        var cutting = withinOutline.SelectMany(loop => _faces.Loops[loop]).SelectMany(ContoursAlong).ToHashSet();
        for (var contour = 1; contour < _contours.Count; contour++)
        {
            if (!cutting.Contains(contour))
            {
                throw Outside(_contours[contour]);
            }
        }
    }

    /// <summary>Works inwards from the loop around a connected group of edges. False if the group is not a plane graph.</summary>
    private bool TryCoverGroup(int outside)
    {
        var group = _faces.Reach([outside], _ => true);
        var halfEdges = group.SelectMany(loop => _faces.Loops[loop]).ToList();
        var members = halfEdges.SelectMany(ContoursAlong).ToHashSet();
        var probe = _faces.EdgeOf(halfEdges[0]).Curve.Start;
        var around = Enumerable.Range(0, _contours.Count).Except(members).Where(i => _contours[i].Encloses(probe)).ToList();
        _covers[outside] = new Cover(around.Count(contour => contour == 0), around.Count(contour => contour > 0));
        foreach (var halfEdge in halfEdges)
        {
            var cover = CoverAcross(halfEdge);
            var across = _faces.LoopAcross(halfEdge);
            _covers[across] ??= cover;
            if (_covers[across] != cover || cover.Outlines is < 0 or > 1 || cover.Cutouts < 0)
            {
                return false;
            }
        }

        // By Euler's formula, a connected plane graph has two more vertices and faces than edges.
        var vertexCount = halfEdges.DistinctBy(_faces.StartOf).Count();
        return vertexCount - halfEdges.Count / 2 + group.Count == 2;
    }

    /// <summary>A step over a half-edge leaves the shapes that run its way, and enters those that run against it.</summary>
    private Cover CoverAcross(int halfEdge)
    {
        var here = _covers[_faces.LoopOf(halfEdge)].GetValueOrDefault();
        return new Cover(
            here.Outlines - _faces.NetCount(halfEdge, source => _sources[source].IsOfOutline),
            here.Cutouts - _faces.NetCount(halfEdge, source => !_sources[source].IsOfOutline));
    }

    private IEnumerable<int> ContoursAlong(int halfEdge) =>
        _faces.IntervalsAlong(halfEdge).Select(interval => _sources[interval.Source].Contour);

    private int OnlyPiece(List<int> pieces)
    {
        if (pieces.Count == 0)
        {
            var cutouts = _contours.Skip(1);
            var largest = cutouts.MaxBy(cutout => cutout.Bounds.Overlaps(Bounds) ? cutout.Bounds.Diagonal : 0) ?? _contours[0];
            var center = largest.Bounds.Center.ForMessage(Bounds);
            throw largest.Check.Fault($"at {center} leaves nothing of the plate. Make it smaller.");
        }

        // Shapes that were typed to meet in one point may leave a minute piece between them, which is dropped.
        var bySize = pieces.OrderByDescending(loop => _areas[loop]).ToList();
        foreach (var piece in bySize.Skip(1))
        {
            if (_areas[piece] > Tolerances.Typed(Bounds) * Loops.Bounds(_faces.CurvesOf(piece)).Diagonal)
            {
                throw CutInTwo(piece);
            }
        }

        return bySize[0];
    }

    private GeometryException CutInTwo(int loosePiece)
    {
        var neighbours = _faces.Loops[loosePiece].SelectMany(halfEdge => ContoursAlong(Faces.Twin(halfEdge)));
        var cutouts = neighbours.Where(contour => contour > 0).Distinct().Order();
        var blamed = cutouts.DefaultIfEmpty(0).Select(contour => _contours[contour].Check).ToList();
        var others = blamed.Count > 1 ? $"with {string.Join(", ", blamed.Skip(1).Select(check => $"'{check.Name}'"))} " : "";
        var longest = _faces.CurvesOf(loosePiece).OrderByDescending(curve => curve.Length).First();
        var place = longest.At(0.5).ForMessage(Bounds);
        return blamed[0].Fault($"{others}cuts the plate in two: the part at {place} comes loose. Leave material to hold it.");
    }

    private readonly record struct Cover(int Outlines, int Cutouts);
}
