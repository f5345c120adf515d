using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Silo.Charts;
using PlateSweep.Silo.Charts.Building;
using PlateSweep.Silo.Charts.Kinds;
using PlateSweep.Silo.Charts.Reduction;
using PlateSweep.Silo.Compatibility;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Views;

/// <summary>The tabs of a study's page, and the menus of the one that is open.</summary>
internal sealed record ChartMenus(IReadOnlyList<ControlOption> Kinds, string Kind, IReadOnlyList<Control> Controls);

/// <summary>A chart, or the reason why there is none. That is no fault of the request: the rows may be yet to come.</summary>
internal sealed record ChartAnswer(Chart? Chart, string? Message);

/// <summary>What the pages draw, in a size that does not grow with the rows. It is no part of the documented API.</summary>
internal static class ViewRoutes
{
    private static readonly JsonSerializerOptions ChartJson = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new CellConverter() },
    };

    public static void Map(IEndpointRouteBuilder site)
    {
        var views = site.MapGroup("/api/views/{name}").ExcludeFromDescription();
        views.MapGet("/outline", Outline);
        views.MapGet("/menus", Menus);
        views.MapGet("/chart", Draw);
        ReducedRowRoutes.Map(views);
    }

    private static Task<StudyOutline> Outline([AsParameters] RequestedStudy study, [AsParameters] Call call)
    {
        var revision = study.Find(call.Store);
        return call.Run(() => StudyOutline.Of(revision, call.Parse(revision)));
    }

    private static Task<ChartMenus> Menus(
        [AsParameters] RequestedStudy study, [AsParameters] ChartAddress address, [AsParameters] Call call)
    {
        var revision = study.Find(call.Store);
        return call.Run(() =>
        {
            var (kind, choice) = address.Read(new ChartColumns(call.Parse(revision), revision.Columns));
            var kinds = ChartKinds.All.Select(each => new ControlOption(each.Name, each.Label));
            return new ChartMenus([.. kinds], kind.Name, [.. kind.Controls(choice)]);
        });
    }

    private static async Task<IResult> Draw(
        [AsParameters] RequestedStudy study,
        [AsParameters] ChartAddress address,
        [AsParameters] Call call,
        string? where,
        bool? preview)
    {
        var revision = study.Find(call.Store);
        var source = preview == true
            ? RowSource.Preview(call.Store, revision, where)
            : new RowSource(call.Store.Rows, revision, where, call.Cancellation);
        var answer = await call.Run(() =>
        {
            var (kind, choice) = address.Read(new ChartColumns(call.Parse(revision), revision.Columns));
            try
            {
                return new ChartAnswer(kind.Build(choice, source, ChartLimits.Page), null);
            }
            catch (EmptyChartException empty)
            {
                return new ChartAnswer(null, empty.Message);
            }
        });
        return Results.Json(answer, ChartJson);
    }

    private sealed record Call(Store Store, WorkQueues Queues, CancellationToken Cancellation)
    {
        public Task<T> Run<T>(Func<T> job) => Queues.Queries.Run(job, Cancellation);

        public Study Parse(Revision revision) => Study.Parse(Store.Revisions.SourceOf(revision.Id));
    }
}
