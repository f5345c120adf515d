using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using PlateSweep.Storage;
using PlateSweep.Storage.Formats;
using PlateSweep.Storage.Revisions;
using PlateSweep.Storage.Rows;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Api;

internal static class RowRoutes
{
    private const int UsualLimit = 100, MostCells = 1_000_000;

    public static void Map(IEndpointRouteBuilder studies)
    {
        studies.MapGet("/{name}/rows", Page).WithName("getRows").WithSummary("A page of the selected rows.");
        studies.MapGet("/{name}/export", Export).WithName("exportRows").WithSummary("All selected rows as csv, json or parquet.")
            .Produces<Stream>(
                StatusCodes.Status200OK, FileFormat.All[0].MediaType, [.. FileFormat.All.Skip(1).Select(each => each.MediaType)]);
    }

    private static async Task<RowPage> Page(
        [AsParameters] RequestedStudy study, [AsParameters] RowRequest rows, Store store, WorkQueues queues,
        CancellationToken cancellation)
    {
        var revision = study.Find(store);
        var selection = (rows with { Limit = rows.Limit ?? UsualLimit }).For(revision);
        var most = MostCells / (selection.Columns?.Count ?? revision.Columns.Count);
        if (selection.Query.Top > most)
        {
            throw new BadHttpRequestException(
                $"limit: a page of these columns has at most {most} rows. The export has no limit.");
        }

        var (sheet, total) = await queues.Queries.Run(() => store.Rows.Page(revision, selection), cancellation);
        return new RowPage(
            [.. sheet.Columns.Select(column => column.Name)],
            selection.Query.Offset,
            total,
            [.. sheet.Rows.Select(row => row.Select(ValueOf).ToArray())]);
    }

    private static async Task Export(
        [AsParameters] RequestedStudy study, [AsParameters] RowRequest rows, string? format, Store store,
        WorkQueues queues, HttpContext context)
    {
        var chosen = FileFormat.Find(format ?? "csv")
            ?? throw new BadHttpRequestException($"format: there is no format '{format}'. Choose csv, json or parquet.");
        var (revision, response, cancellation) = (study.Find(store), context.Response, context.RequestAborted);
        var selection = rows.For(revision);
        var attachment = new ContentDispositionHeaderValue("attachment");
        attachment.SetHttpFileName($"{revision.Study}.{chosen.Name}");
        (response.ContentType, response.Headers.ContentDisposition) = (chosen.MediaType, attachment.ToString());
        context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
        await queues.Exports.Run(
            () =>
            {
                // Writing to a client that has left raises nothing.
                var sheet = store.Rows.Select(revision, selection);
                chosen.Write(
                    sheet with { Rows = sheet.Rows.TakeWhile(_ => !cancellation.IsCancellationRequested) }, response.Body);
                return true;
            },
            cancellation);
    }

    private static object? ValueOf(Cell cell) => cell.Number is { } number && double.IsFinite(number) ? number : cell.Text;
}

/// <summary>The parameters that pick rows and columns.</summary>
internal sealed record RowRequest(
    [FromQuery(Name = "where")] string? Where,
    [FromQuery(Name = "sort")] string? Sort,
    [FromQuery(Name = "descending")] bool? Descending,
    [FromQuery(Name = "pareto")] string? Pareto,
    [FromQuery(Name = "columns")] string? Columns,
    [FromQuery(Name = "offset")] int? Offset,
    [FromQuery(Name = "limit")] int? Limit)
{
    public Selection For(Revision revision)
    {
        if (Offset < 0 || Limit < 0)
        {
            throw new BadHttpRequestException($"{(Offset < 0 ? "offset" : "limit")} takes a whole number from 0.");
        }

        var selection = Selection.Parse(revision.Columns, Where, Sort, Descending ?? false, Limit, Pareto, Columns);
        return selection with { Query = selection.Query with { Offset = Offset ?? 0 } };
    }
}
