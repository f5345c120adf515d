using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using PlateSweep.Storage;
using PlateSweep.Storage.Formats;

namespace PlateSweep.Silo.Web.Api;

/// <summary>The routes that give a study's rows.</summary>
internal static class RowRoutes
{
    private const int DefaultLimit = 100;
    private const int MostCells = 1_000_000;

    public static void Map(IEndpointRouteBuilder studies)
    {
        var mediaTypes = FileFormat.All.Select(format => format.MediaType).ToArray();
        studies.MapGet("/{name}/rows", Page).WithName("getRows").WithSummary("A page of the selected rows.");
        studies.MapGet("/{name}/export", Export).WithName("exportRows").WithSummary("All selected rows as csv, json or parquet.")
            .Produces<Stream>(StatusCodes.Status200OK, mediaTypes[0], mediaTypes[1..]);
    }

    private static async Task<RowPage> Page(
        [AsParameters] RequestedStudy study,
        [AsParameters] RowRequest rows,
        Store store,
        WorkQueues queues,
        CancellationToken cancellation)
    {
        var revision = study.Find(store);
        var selection = (rows with { Limit = rows.Limit ?? DefaultLimit }).For(revision);
        var most = MostCells / (selection.Columns?.Count ?? revision.Columns.Count);
        if (selection.Query.Top > most)
        {
            throw new BadHttpRequestException(
                $"limit: a page of these columns has at most {most} rows. The export has no limit.");
        }

        var (sheet, total) = await queues.Queries.Run(() => store.Rows.Page(revision, selection), cancellation);

        // Rows that come between the reading of a page and the counting must not make an empty page look as if it lacked some.
        if (selection.Query.Top > 0 && !sheet.Rows.Any())
        {
            total = Math.Min(total, selection.Query.Offset);
        }

        return new RowPage(
            [.. sheet.Columns.Select(column => column.Name)],
            selection.Query.Offset,
            total,
            [.. sheet.Rows.Select(row => row.Select(JsonCell.Of).ToArray())]);
    }

    private static async Task Export(
        [AsParameters] RequestedStudy study,
        [AsParameters] RowRequest rows,
        string? format,
        Store store,
        WorkQueues queues,
        HttpContext context)
    {
        var chosen = FileFormat.Find(format ?? "csv")
            ?? throw new BadHttpRequestException($"format: there is no format '{format}'. Choose csv, json or parquet.");
        var revision = study.Find(store);
        var selection = rows.For(revision);
        var attachment = new ContentDispositionHeaderValue("attachment");
        attachment.SetHttpFileName($"{revision.Study}.{chosen.Name}");
        context.Response.ContentType = chosen.MediaType;
        context.Response.Headers.ContentDisposition = attachment.ToString();
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        var cancellation = context.RequestAborted;
        void Write()
        {
            // Writing to a client that has left throws nothing, so the rows have to stop by themselves.
            var sheet = store.Rows.Select(revision, selection);
            var wanted = sheet.Rows.TakeWhile(_ => !cancellation.IsCancellationRequested);
            chosen.Write(sheet with { Rows = wanted }, context.Response.Body);
        }

        await queues.Exports.Run(Write, cancellation);
    }
}
