using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Api;

/// <summary>The routes that list, submit, describe and cancel studies.</summary>
internal static class StudyRoutes
{
    private const int MostFailureReasons = 20;

    public static void Map(IEndpointRouteBuilder studies)
    {
        studies.MapGet("", List).WithName("listStudies").WithSummary("The studies, each at its latest revision.");
        studies.MapPost("", Submit).WithName("submitStudy").WithSummary("Starts a study, or carries on with it.")
            .AddOpenApiOperationTransformer(ApiDocument.DescribeSubmission);
        studies.MapGet("/{name}", Describe).WithName("getStudy").WithSummary("A study's progress, columns and failures.");
        studies.MapPost("/{name}/cancel", Cancel).WithName("cancelStudy").WithSummary("Stops a study and keeps its rows.");
    }

    private static async Task<StudySummary[]> List(Store store, StudyService service)
    {
        var snapshots = await Task.WhenAll(store.Revisions.Latest().Select(service.Snapshot));
        return Array.ConvertAll(snapshots, StudySummary.Of);
    }

    private static async Task<StudyDetail> Describe(
        [AsParameters] RequestedStudy study, Store store, StudyService service, WorkQueues queues, CancellationToken cancellation)
    {
        var snapshot = await service.Snapshot(study.Find(store));
        return await DetailOf(snapshot, store, queues, cancellation);
    }

    private static async Task<Accepted<StudyDetail>> Submit(
        HttpRequest request, string? name, [FromQuery] string[] set, Store store, StudyService service, WorkQueues queues)
    {
        var cancellation = request.HttpContext.RequestAborted;
        var source = await StudyUpload.Read(request, name, set);
        var study = await queues.Queries.Run(() => Study.Parse(source), cancellation);
        var revision = await service.Submit(study);
        var detail = await DetailOf(await service.Snapshot(revision), store, queues, cancellation);
        var location = $"/api/studies/{Uri.EscapeDataString(revision.Study)}?revision={revision.Number}";
        return TypedResults.Accepted(location, detail with { Warnings = study.Warnings });
    }

    private static async Task<StudySummary> Cancel(
        [AsParameters] RequestedStudy study, Store store, StudyService service, CancellationToken cancellation)
    {
        var revisions = study.FindAll(store);
        await Task.WhenAll(revisions.Where(each => !each.Tally.IsComplete).Select(each => service.Cancel(each, cancellation)));
        return StudySummary.Of(await service.Snapshot(revisions[^1]));
    }

    private static async Task<StudyDetail> DetailOf(
        RunSnapshot snapshot, Store store, WorkQueues queues, CancellationToken cancellation)
    {
        var revision = snapshot.Revision;
        var revisions = new RequestedStudy(revision.Study, Revision: null).FindAll(store);
        return new StudyDetail(StudySummary.Of(snapshot))
        {
            Revisions = [.. revisions.Select(each => each.Number)],
            Columns = [.. revision.Columns.Select(ColumnDetail.Of)],
            Objective = revision.Objective,
            Failures = revision.Tally.Failed == 0
                ? []
                : await queues.Queries.Run(() => store.Rows.Failures(revision, MostFailureReasons), cancellation),
        };
    }
}
