using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Silo.Web;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Compatibility;

/// <summary>
/// The routes of version 0.1 that give a chart's reduced rows without the chart. They keep that version's JSON and limits.
/// </summary>
internal static class ReducedRowRoutes
{
    private const int MostTilesOnSide = 128;
    private const double MostTilesPerPoint = 4;
    private const int MostLines = 24;
    private const int MostMarks = 400;
    private const int MostSampled = 10_000;

    public static void Map(IEndpointRouteBuilder views)
    {
        views.MapGet("/map", GetMap);
        views.MapGet("/lines", GetLines);
        views.MapGet("/sample", GetSample);
    }

    private static Task<HeatMap> GetMap(
        [AsParameters] RequestedStudy study, [AsParameters] Call call, string x, string y, string value, bool maximize)
    {
        var revision = study.Find(call.Store);
        var rows = call.Rows(revision, [x, y, value]);
        return call.Run(() => MapOf(Study.Parse(call.Store.Revisions.SourceOf(revision.Id)), rows, maximize));
    }

    private static Task<LineChart> GetLines(
        [AsParameters] RequestedStudy study,
        [AsParameters] Call call,
        string x,
        string value,
        bool maximize,
        string? series,
        bool log)
    {
        var rows = call.Rows(study.Find(call.Store), [x, value, .. series?.Split(',') ?? []]);
        return call.Run(() => LinesOf(rows, maximize, log));
    }

    private static Task<Sample> GetSample(
        [AsParameters] RequestedStudy study, [AsParameters] Call call, string columns, int most, string? pareto)
    {
        var rows = call.Rows(study.Find(call.Store), columns.Split(','));
        return call.Run(() => SampleOf(rows, Math.Clamp(most, 2, MostSampled), pareto));
    }

    private static HeatMap MapOf(Study study, ChartRows rows, bool maximize)
    {
        var across = SweptBins(study, rows.Positions[0]);
        var up = SweptBins(study, rows.Positions[1]);
        var best = new BestRows(across, up, rows.GoalOf(2, maximize));
        foreach (var row in rows.Read())
        {
            best.Add(rows.PlaceOf(row, 0), rows.PlaceOf(row, 1), row);
        }

        var source = rows.Source;
        if (source.IsPreview || (double)across.Count * up.Count > MostTilesPerPoint * source.Points)
        {
            var bins = Math.Max(4, (int)Math.Sqrt(source.Points / (source.IsPreview ? 8.0 : 2.0)));
            across.Limit(bins);
            up.Limit(bins);
        }

        var xs = SortedPlaces(across);
        var ys = SortedPlaces(up);
        var tiles = best.All().Select(tile => new MapTile(
            xs.IndexOf(tile.X), ys.IndexOf(tile.Y), JsonCell.Of(tile.Row.Cells[2]), tile.Row.Point, tile.Row.Failed, tile.Rows));
        return new HeatMap(
            new MapSide(xs.ConvertAll(JsonCell.Of), across.Width),
            new MapSide(ys.ConvertAll(JsonCell.Of), up.Width),
            [.. tiles.OrderBy(tile => (tile.X, tile.Y))],
            best.LeftOut);
    }

    private static LineChart LinesOf(ChartRows rows, bool maximize, bool isLogarithmic)
    {
        int[] columns = [.. Enumerable.Range(2, rows.Columns.Count - 2)];
        var series = new SeriesIndex(columns, MostLines);
        var along = new Bins(MostMarks);
        var best = new BestRows(along, new Bins(MostLines), rows.GoalOf(1, maximize));
        foreach (var row in rows.Read().Where(row => !row.Failed))
        {
            var place = rows.PlaceOf(row, 0);
            var line = series.Add(row) is { } index ? Cell.Of(index) : Cell.Empty;
            best.Add(isLogarithmic ? Cell.Of(Math.Log2(place.Number ?? 0)) : place, line, row);
        }

        LineMark MarkOf(BestRow mark) =>
            new(JsonCell.Of(rows.PlaceOf(mark.Row, 0)), JsonCell.Of(mark.Row.Cells[1]), mark.Row.Point, mark.Rows);
        Line LineOf(IEnumerable<BestRow> marks) =>
            new([.. columns.Select(column => JsonCell.Of(marks.First().Row.Cells[column]))], [.. marks.Select(MarkOf)]);

        var xs = SortedPlaces(along);
        var lines = best.All().OrderBy(mark => xs.IndexOf(mark.X)).GroupBy(mark => mark.Y.Number).OrderBy(line => line.Key);
        return new LineChart([.. lines.Select(LineOf)], along.Width > 0, best.LeftOut);
    }

    private static Sample SampleOf(ChartRows rows, int most, string? pareto)
    {
        var sample = new RowSample(rows, most);
        foreach (var row in rows.Read().Where(row => !row.Failed))
        {
            sample.Add(row);
        }

        SampledRow Cut(ResultRow row) => new(row.Point, [.. row.Cells.Take(rows.Columns.Count).Select(JsonCell.Of)]);

        List<ResultRow> front = pareto is null || rows.Source.IsPreview
            ? []
            : [.. rows.Source.Read(rows.Positions, pareto).OrderBy(rows.GoalOf(0, maximize: true).MeritOf)];
        var thinned = RowSample.Evenly(front, most);
        return new Sample(sample.ToList().ConvertAll(Cut), sample.Total, thinned.ConvertAll(Cut), front.Count);
    }

    private static Bins SweptBins(Study study, int column)
    {
        var bins = new Bins(MostTilesOnSide);
        foreach (var value in SweptValues.Of(study, column, 2 * MostTilesOnSide))
        {
            bins.Admit(value);
        }

        return bins;
    }

    /// <summary>The numbers, which have no text and keep their order, and then the texts by their characters.</summary>
    private static List<Cell> SortedPlaces(Bins bins) => [.. bins.Places.OrderBy(place => place.Text, StringComparer.Ordinal)];

    private sealed record Call(string? Where, bool? Glance, Store Store, WorkQueues Queues, CancellationToken Cancellation)
    {
        public Task<T> Run<T>(Func<T> job) => Queues.Queries.Run(job, Cancellation);

        public ChartRows Rows(Revision revision, string[] names)
        {
            var source = Glance == true
                ? RowSource.Preview(Store, revision, Where)
                : new RowSource(Store.Rows, revision, Where, Cancellation);
            var positions = names.SelectMany(name => Selection.Parse(revision.Columns, columns: name).Columns ?? []);
            return new ChartRows(source, [.. positions]);
        }
    }

    private sealed record MapSide(IReadOnlyList<object?> Places, double Width);

    private sealed record MapTile(int X, int Y, object? Value, long Point, bool Failed, long Rows);

    private sealed record HeatMap(MapSide X, MapSide Y, IReadOnlyList<MapTile> Tiles, long LeftOut);

    private sealed record LineMark(object? X, object? Y, long Point, long Rows);

    private sealed record Line(IReadOnlyList<object?> Key, IReadOnlyList<LineMark> Marks);

    private sealed record LineChart(IReadOnlyList<Line> Lines, bool IsBinned, long LeftOut);

    private sealed record SampledRow(long Point, IReadOnlyList<object?> Cells);

    private sealed record Sample(IReadOnlyList<SampledRow> Rows, long Total, IReadOnlyList<SampledRow> Front, int FrontTotal);
}
