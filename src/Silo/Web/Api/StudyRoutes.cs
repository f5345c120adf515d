using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Storage;
using PlateSweep.Storage.Revisions;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web.Api;

internal static class StudyRoutes
{
    public static void Map(IEndpointRouteBuilder studies)
    {
        studies.MapGet("", List).WithName("listStudies").WithSummary("The studies, each at its latest revision.");
        studies.MapPost("", Submit).WithName("submitStudy").WithSummary("Starts a study, or carries on with it.")
            .AddOpenApiOperationTransformer(ApiRoutes.DescribeSubmission);
        studies.MapGet("/{name}", Describe).WithName("getStudy").WithSummary("A study's progress, columns and failures.");
        studies.MapPost("/{name}/cancel", Cancel).WithName("cancelStudy").WithSummary("Stops a study and keeps its rows.");
    }

    private static Task<StudySummary[]> List(Store store, StudyDesk desk) =>
        Task.WhenAll(store.Revisions.Latest().Select(desk.Summarize));

    private static Task<StudyDetail> Describe(
        [AsParameters] RequestedStudy study, Store store, StudyDesk desk, WorkQueues queues, CancellationToken cancellation) =>
        desk.Describe(study.Find(store), queues, cancellation);

    private static async Task<Accepted<StudyDetail>> Submit(
        HttpRequest request, string? name, [FromQuery] string[] set, Store store, StudyDesk desk, WorkQueues queues)
    {
        var (source, cancellation) = (await Submission.Read(request, name, set), request.HttpContext.RequestAborted);
        var study = await queues.Queries.Run(() => Study.Parse(source), cancellation);
        var revision = store.Revisions.Register(RevisionDraft.Of(study));
        await desk.Start(revision);
        return TypedResults.Accepted(
            $"/api/studies/{Uri.EscapeDataString(revision.Study)}?revision={revision.Number}",
            await desk.Describe(revision, queues, cancellation) with { Warnings = study.Warnings });
    }

    private static async Task<StudySummary> Cancel(
        [AsParameters] RequestedStudy study, Store store, StudyDesk desk, CancellationToken cancellation)
    {
        var revisions = study.FindAll(store);
        await Task.WhenAll(revisions.Where(each => !each.Tally.IsComplete).Select(each => desk.Cancel(each, cancellation)));
        return await desk.Summarize(revisions[^1]);
    }
}
