using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>What the pages draw, reduced to a size that does not grow with the rows. No part of the documented API.</summary>
internal static class ViewRoutes
{
    private const int MostSampled = 10_000;

    public static void Map(IEndpointRouteBuilder site)
    {
        var views = site.MapGroup("/api/views/{name}").ExcludeFromDescription();
        views.MapGet("/outline", Outline);
        views.MapGet("/map", Tiles);
        views.MapGet("/lines", Lines);
        views.MapGet("/sample", Sample);
    }

    private static Task<StudyOutline> Outline([AsParameters] RequestedStudy study, [AsParameters] Call call)
    {
        var revision = study.Find(call.Store);
        return call.Run(() => StudyOutline.Of(revision, call.Parse(revision.Id)));
    }

    private static Task<HeatMap> Tiles(
        [AsParameters] RequestedStudy study, [AsParameters] Call call, string x, string y, string value, bool maximize)
    {
        var revision = study.Find(call.Store);
        var rows = call.Rows(revision, [x, y, value]);
        return call.Run(() => HeatMap.Of(call.Parse(revision.Id), rows, maximize, call.Cancellation));
    }

    private static Task<LineChart> Lines(
        [AsParameters] RequestedStudy study, [AsParameters] Call call, string x, string value, bool maximize,
        string? series, bool log)
    {
        var rows = call.Rows(study.Find(call.Store), [x, value, .. series?.Split(',') ?? []]);
        return call.Run(() => LineChart.Of(rows, maximize, log, call.Cancellation));
    }

    private static async Task<RowSample> Sample(
        [AsParameters] RequestedStudy study, [AsParameters] Call call, string columns, int most, string? pareto)
    {
        var rows = call.Rows(study.Find(call.Store), columns.Split(','));
        most = Math.Clamp(most, 2, MostSampled);
        var sample = call.Run(() => RowSample.Of(rows, most, call.Cancellation));
        var front = call.Run(() => pareto is null || rows.IsGlance ? [] : rows.Read(call.Cancellation, pareto).ToList());
        await Task.WhenAll(sample, front);
        return (await sample).WithFront(rows, await front, most);
    }

    private sealed record Call(string? Where, bool? Glance, Store Store, WorkQueues Queues, CancellationToken Cancellation)
    {
        public Task<T> Run<T>(Func<T> job) => Queues.Queries.Run(job, Cancellation);

        public ChartRows Rows(Revision revision, string[] columns) =>
            new(Store, revision, Where, columns) { IsGlance = Glance == true };

        public Study Parse(long revision) => Study.Parse(Store.Revisions.SourceOf(revision));
    }
}
