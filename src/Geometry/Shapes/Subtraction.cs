using PlateSweep.Geometry.Arrangements;
using PlateSweep.Geometry.Curves;
using PlateSweep.Geometry.Meshes;

namespace PlateSweep.Geometry.Shapes;

/// <summary>Takes the cutouts away from the outline, and insists that one plate is left.</summary>
internal sealed class Subtraction
{
    private readonly List<Rim> _rims;
    private readonly List<(int Rim, BoundarySide Side)> _sources;
    private readonly double _tolerance;
    private readonly Faces _faces;
    private readonly double[] _areas;

    /// <summary>How many outlines and how many cutouts lie over each loop's face.</summary>
    private readonly (int Outline, int Cutouts)?[] _covers;

    private Subtraction(List<Rim> rims, double tolerance)
    {
        (_rims, _tolerance) = (rims, tolerance);
        _sources = [.. rims.SelectMany((rim, number) => rim.Sides.Select(side => (number, side)))];
        _faces = new Faces(
            new Arrangement(_sources.ConvertAll(source => source.Side.Curve), _sources.Count, [], tolerance).Edges);
        _areas = [.. AllLoops.Select(loop => Loops.Area(_faces.CurvesOf(loop)))];
        _covers = new (int, int)?[_areas.Length];
    }

    private IEnumerable<int> AllLoops => Enumerable.Range(0, _faces.Loops.Count);

    private Box Bounds => _rims[0].Bounds;

    /// <param name="rims">The outline, then the cutouts.</param>
    public static Boundary Of(List<Rim> rims)
    {
        var bounds = rims[0].Bounds;
        if (rims.Find(rim => !rim.Bounds.Overlaps(bounds)) is { } outside)
        {
            throw Outside(outside);
        }

        // A cutout far larger than the plate brings its own round-off.
        var tolerance = Tolerances.Coincidence(bounds) + 2e-15 * rims.Max(rim => rim.Bounds.Diagonal);
        rims.ForEach(rim => rim.RequireWidth(tolerance));
        return Arrangement.Settle(tolerance, attempt => new Subtraction(rims, attempt).Trace());
    }

    private static GeometryException Outside(Rim rim) => rim.Check.Fault(
        $"at {rim.Bounds.Center.Rounded(rim.Bounds)} lies wholly outside the plate. Move it onto the plate, or remove it.");

    private Boundary? Trace()
    {
        if (!AllLoops.OrderBy(loop => _areas[loop]).All(loop => _covers[loop] is not null || CoverGroup(loop)))
        {
            return null;
        }

        var plate = AllLoops.Where(loop => _covers[loop] == (1, 0)).ToList();
        var outer = OnlyPiece(plate.FindAll(loop => _areas[loop] > 0));
        var cutting =
            AllLoops.Where(loop => _covers[loop]?.Outline == 1).SelectMany(loop => _faces.Loops[loop]).SelectMany(RimsAlong);
        if (Enumerable.Range(1, _rims.Count - 1).Except(cutting).Select(rim => _rims[rim]).FirstOrDefault() is { } outside)
        {
            throw Outside(outside);
        }

        var loops = plate.Where(loop => loop == outer || _areas[loop] < 0).SelectMany(SimpleLoops).ToList();
        var junctions =
            loops.SelectMany(loop => loop).CountBy(_faces.StartOf).Where(pair => pair.Value > 1).Select(pair => pair.Key);
        var corners = junctions.ToHashSet();
        var chains = loops.ConvertAll(loop => Sides(loop, corners));
        var outlines = chains.ConvertAll(chain => chain.ConvertAll(side => side.Curve));
        var areas = outlines.ConvertAll(Loops.Area);
        var holes = outlines.Where((_, i) => areas[i] < 0).Select(Loops.Bounds);
        return new Boundary(chains, [.. holes], areas.Sum(), Bounds, _tolerance);
    }

    /// <summary>Works inwards from the loop around a connected group of edges. False if the group is not a plane graph.</summary>
    private bool CoverGroup(int outside)
    {
        var group = _faces.Reach([outside], _ => true);
        var halves = group.SelectMany(loop => _faces.Loops[loop]).ToList();
        var members = halves.SelectMany(RimsAlong).ToHashSet();
        var probe = _faces.EdgeOf(halves[0]).Curve.Start;
        var around = Enumerable.Range(0, _rims.Count)
            .Where(rim => !members.Contains(rim) && _rims[rim].Bounds.Contains(probe) && Loops.Encloses(_rims[rim].Curves, probe))
            .ToList();
        _covers[outside] = (around.Count(rim => rim == 0), around.Count(rim => rim > 0));
        foreach (var half in halves)
        {
            var (edge, sign) = (_faces.EdgeOf(half), Faces.IsForward(half) ? 1 : -1);
            var (outline, cutouts) = _covers[_faces.LoopOf(half)].GetValueOrDefault();
            outline -= sign * edge.Net(source => _sources[source].Rim == 0);
            cutouts -= sign * edge.Net(source => _sources[source].Rim > 0);
            if ((_covers[_faces.LoopAcross(half)] ??= (outline, cutouts)) != (outline, cutouts)
                || outline is < 0 or > 1 || cutouts < 0)
            {
                return false;
            }
        }

        return halves.DistinctBy(_faces.StartOf).Count() - halves.Count / 2 + group.Count == 2;
    }

    private IEnumerable<int> RimsAlong(int half) => _faces.StretchesAlong(half).Select(stretch => _sources[stretch.Source].Rim);

    private int OnlyPiece(List<int> pieces)
    {
        if (pieces.Count == 0)
        {
            var largest = _rims.Skip(1).MaxBy(rim => rim.Bounds.Overlaps(Bounds) ? rim.Bounds.Diagonal : 0) ?? _rims[0];
            throw largest.Check.Fault(
                $"at {largest.Bounds.Center.Rounded(Bounds)} leaves nothing of the plate. Make it smaller.");
        }

        // Shapes that were typed to meet in one point may leave a crumb between them.
        var bySize = pieces.OrderByDescending(loop => _areas[loop]).ToList();
        foreach (var piece in bySize.Skip(1))
        {
            var curves = _faces.CurvesOf(piece);
            var bounds = Loops.Bounds(curves);
            if (_areas[piece] > Tolerances.Typed(Bounds) * bounds.Diagonal)
            {
                var cutters =
                    _faces.Loops[piece].SelectMany(half => RimsAlong(half ^ 1)).Where(rim => rim > 0).Distinct().Order();
                var rims = cutters.Select(rim => _rims[rim].Check).DefaultIfEmpty(_rims[0].Check).ToList();
                var others = rims.Count > 1 ? $"with {string.Join(", ", rims.Skip(1).Select(rim => $"'{rim.Name}'"))} " : "";
                var place = curves.OrderByDescending(curve => curve.Length).First().At(0.5).Rounded(Bounds);
                throw rims[0].Fault(
                    $"{others}cuts the plate in two: the part at {place} comes loose. Leave material to hold it.");
            }
        }

        return bySize[0];
    }

    /// <summary>Splits a loop where it touches itself, and drops the edges that it runs along both ways.</summary>
    private IEnumerable<List<int>> SimpleLoops(int loop)
    {
        var (path, positions) = (new List<int>(), new Dictionary<int, int>());
        foreach (var half in _faces.Loops[loop].Where(half => _faces.LoopAcross(half) != loop))
        {
            positions[_faces.StartOf(half)] = path.Count;
            path.Add(half);
            if (positions.TryGetValue(_faces.StartOf(half ^ 1), out var first))
            {
                var closed = path[first..];
                path.RemoveRange(first, closed.Count);
                closed.ForEach(step => positions.Remove(_faces.StartOf(step)));
                yield return closed;
            }
        }
    }

    /// <summary>The loop's edges, joined again wherever nothing but the arrangement had cut them.</summary>
    private List<BoundarySide> Sides(List<int> loop, HashSet<int> corners)
    {
        var runs = new List<Run>();
        foreach (var run in loop.Select(RunOf))
        {
            if (runs.Count > 0 && Joined(runs[^1], run) is { } joined)
            {
                runs[^1] = joined;
            }
            else
            {
                runs.Add(run);
            }
        }

        if (runs.Count > 1 && Joined(runs[^1], runs[0]) is { } closing)
        {
            runs[0] = closing;
            runs.RemoveAt(runs.Count - 1);
        }

        return runs.ConvertAll(run => new BoundarySide(run.Stretch.Of(SourceOf(run)).Pinned(run.Start, run.End), run.Names));

        Curve SourceOf(Run run) => _sources[run.Stretch.Source].Side.Curve;

        Run? Joined(Run first, Run next) =>
            !corners.Contains(next.Vertex) && first.Names.SequenceEqual(next.Names)
            && first.Stretch.Joined(next.Stretch, SourceOf(first)) is { } stretch
                ? first with { Stretch = stretch, End = next.End }
                : null;
    }

    private Run RunOf(int half)
    {
        // The plate lies inside the outline and outside the cutouts.
        var all = _faces.EdgeOf(half).Stretches.ConvertAll(stretch => Faces.IsForward(half) ? stretch : stretch.Reversed);
        var own = all.FindAll(stretch => stretch.IsForward == (_sources[stretch.Source].Rim == 0));
        var names = own.SelectMany(stretch => _sources[stretch.Source].Side.Names).Append(MeshEdge.BoundaryName).Distinct();
        var curve = _faces.CurveOf(half);
        return new Run(own.Concat(all).First(), _faces.StartOf(half), curve.Start, curve.End, [.. names]);
    }

    private sealed record Run(Stretch Stretch, int Vertex, Point Start, Point End, List<string> Names);
}
