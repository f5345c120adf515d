using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Storage;
using PlateSweep.Studies.Inspection;
using PlateSweep.Studies.Tables;

namespace PlateSweep.Silo.Web.Api;

/// <summary>The routes that show one point of a study.</summary>
internal static class PointRoutes
{
    public static void Map(IEndpointRouteBuilder studies)
    {
        var points = studies.MapGroup("/{name}/points/{point}");
        points.MapGet("", Describe).WithName("getPoint")
            .WithSummary("A point's mesh, fibre paths and stack, and what fields it has.");
        points.MapGet("/fields/{field}", Field).WithName("getField")
            .WithSummary("A static field or a mode, on the point's surface.");
        points.MapGet("/fibres/{ply}", Fibres).WithName("getFibres").WithSummary("The fibre paths of a ply, counted from 1.");
    }

    private static async Task<PointDescription> Describe(
        [AsParameters] RequestedStudy study, long point, Store store, SolvedPointCache cache, CancellationToken cancellation)
    {
        var description = await cache.Read(study, point, solved => solved.Description, cancellation);
        return SolverVersion.Of(study.Find(store).Fingerprint).IsCurrent
            ? description
            : description with { Warnings = [InspectedPoint.OtherVersionWarning, .. description.Warnings] };
    }

    private static Task<FibreFamily> Fibres(
        [AsParameters] RequestedStudy study, long point, int ply, SolvedPointCache cache, CancellationToken cancellation) =>
        cache.Read(study, point, solved => solved.FibresOf(ply), cancellation);

    private static Task<FieldValues> Field(
        [AsParameters] RequestedStudy study,
        long point,
        string field,
        int? ply,
        double? height,
        SolvedPointCache cache,
        CancellationToken cancellation) =>
        cache.Read(study, point, solved => ValuesOf(solved, field, ply ?? 1, height ?? 0.5), cancellation);

    private static FieldValues ValuesOf(InspectedPoint solved, string name, int ply, double height)
    {
        var fields = solved.Description.Fields;
        var modes = solved.Description.Modes;
        if (modes.Any(mode => mode.Name == name))
        {
            var shape = solved.Mode(name);
            return new FieldValues(name, "", shape.W, shape.U, shape.V);
        }

        if (fields.FirstOrDefault(field => field.Name == name) is { } found)
        {
            return new FieldValues(name, found.Unit, solved.Field(name, ply, height));
        }

        var names = modes.Select(mode => mode.Name).Concat(fields.Select(field => field.Name)).DefaultIfEmpty("none");
        throw Problems.NotFound($"The point has no field '{name}'. Its fields are: {string.Join(", ", names)}.");
    }
}
