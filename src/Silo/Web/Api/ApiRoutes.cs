using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Primitives;
using Microsoft.OpenApi;

namespace PlateSweep.Silo.Web.Api;

/// <summary>The HTTP API and its OpenAPI document.</summary>
internal static class ApiRoutes
{
    public const string Document = "/api/openapi.json";

    public static void AddServices(IServiceCollection services) => services
        .AddSingleton<Inspector>()
        .Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true)
        .ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.CamelCase));
        })
        .AddOpenApi(document => document.AddDocumentTransformer(Introduce).ShouldInclude =
            route => route.RelativePath?.StartsWith("api/studies", StringComparison.Ordinal) == true);

    public static void Map(WebApplication app)
    {
        app.Use(Problems.Handle).Use(ExplainUnknownRoute).Use(UnknownParameters.Find).Use(DropEmptyParameters);
        app.MapOpenApi(Document);
        var studies = app.MapGroup("/api/studies").WithTags("Studies").AddEndpointFilter(UnknownParameters.Report)
            .ProducesProblem(StatusCodes.Status400BadRequest).ProducesProblem(StatusCodes.Status404NotFound);
        StudyRoutes.Map(studies);
        RowRoutes.Map(studies);
        PointRoutes.Map(studies);
    }

    public static Task DescribeSubmission(OpenApiOperation operation, OpenApiOperationTransformerContext _, CancellationToken __)
    {
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        var parts = new Dictionary<string, IOpenApiSchema>
        {
            ["study"] = file,
            ["files"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file },
        };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = "The study in YAML or JSON, or a form with it and the files it names, each under the path it gives.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/yaml"] = new() { Schema = new OpenApiSchema { Type = JsonSchemaType.String } },
                ["multipart/form-data"] =
                    new() { Schema = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = parts } },
            },
        };
        return Task.CompletedTask;
    }

    private static Task Introduce(OpenApiDocument document, OpenApiDocumentTransformerContext _, CancellationToken __)
    {
        (document.Info.Title, document.Info.Version) = ("PlateSweep", typeof(ApiRoutes).Assembly.GetName().Version?.ToString(3));
        document.AddComponent("token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });

        // The empty requirement stands for a silo without a token.
        document.Security = [[], new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        return Task.CompletedTask;
    }

    private static async Task ExplainUnknownRoute(HttpContext context, RequestDelegate next)
    {
        await next(context);
        var request = context.Request;
        var response = context.Response;
        if (response is { HasStarted: false, StatusCode: 404 or 405 } && request.Path.StartsWithSegments("/api"))
        {
            await Problems.Write(context, response.StatusCode, $"There is no {request.Method} {request.Path}. See {Document}.");
        }
    }

    /// <summary>A blank parameter counts as absent, as a form's blank field should.</summary>
    private static Task DropEmptyParameters(HttpContext context, RequestDelegate next)
    {
        context.Request.Query = new QueryCollection(new Dictionary<string, StringValues>(
            context.Request.Query.Where(parameter => !string.IsNullOrWhiteSpace(parameter.Value)),
            StringComparer.OrdinalIgnoreCase));
        return next(context);
    }
}
