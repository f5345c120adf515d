using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace PlateSweep.Silo.Web.Api;

/// <summary>Sets up the HTTP API: its services, its middleware and its routes.</summary>
internal static class ApiRoutes
{
    public static void AddServices(IServiceCollection services) => services
        .AddSingleton<SolvedPointCache>()
        .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        })
        .AddOpenApi(ApiDocument.Configure);

    public static void Map(WebApplication app)
    {
        app.Use(Problems.Handle).Use(ExplainUnknownRoute).Use(UnknownParameters.SetHeader).Use(DropEmptyParameters);
        app.MapOpenApi(ApiDocument.Path);
        var studies = app.MapGroup("/api/studies")
            .WithTags("Studies")
            .AddEndpointFilter(UnknownParameters.AddToBody)
            .ProducesProblem(StatusCodes.Status400BadRequest)
            .ProducesProblem(StatusCodes.Status404NotFound);
        StudyRoutes.Map(studies);
        RowRoutes.Map(studies);
        PointRoutes.Map(studies);
    }

    private static async Task ExplainUnknownRoute(HttpContext context, RequestDelegate next)
    {
        await next(context);
        var request = context.Request;
        var response = context.Response;
        if (response is { HasStarted: false, StatusCode: 404 or 405 } && request.Path.StartsWithSegments("/api"))
        {
            var cause = $"There is no {request.Method} {request.Path}. See {ApiDocument.Path}.";
            await Problems.Write(context, response.StatusCode, cause);
        }
    }

    /// <summary>A blank parameter counts as absent, as a form's blank field should.</summary>
    private static Task DropEmptyParameters(HttpContext context, RequestDelegate next)
    {
        var given = context.Request.Query.Where(parameter => !string.IsNullOrWhiteSpace(parameter.Value));
        context.Request.Query = new QueryCollection(given.ToDictionary(StringComparer.OrdinalIgnoreCase));
        return next(context);
    }
}
