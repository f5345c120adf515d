using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace PlateSweep.Silo.Web.Api;

/// <summary>The parts of the OpenAPI document that do not follow from the routes.</summary>
internal static class ApiDocument
{
    public const string Path = "/api/openapi.json";

    public static void Configure(OpenApiOptions options)
    {
        options.AddDocumentTransformer(DescribeService);
        options.ShouldInclude = route => route.RelativePath?.StartsWith("api/studies", StringComparison.Ordinal) == true;
    }

    public static Task DescribeSubmission(OpenApiOperation operation, OpenApiOperationTransformerContext _, CancellationToken __)
    {
        var file = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" };
        var parts = new Dictionary<string, IOpenApiSchema>
        {
            ["study"] = file,
            ["files"] = new OpenApiSchema { Type = JsonSchemaType.Array, Items = file },
        };
        var text = new OpenApiSchema { Type = JsonSchemaType.String };
        var form = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = parts };
        operation.RequestBody = new OpenApiRequestBody
        {
            Required = true,
            Description = "The study in YAML or JSON, or a form with it and the files it names, each under the path it gives.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                ["application/yaml"] = new() { Schema = text },
                ["multipart/form-data"] = new() { Schema = form },
            },
        };
        return Task.CompletedTask;
    }

    private static Task DescribeService(OpenApiDocument document, OpenApiDocumentTransformerContext _, CancellationToken __)
    {
        document.Info.Title = "PlateSweep";
        document.Info.Version = typeof(ApiDocument).Assembly.GetName().Version?.ToString(3);
        document.AddComponent("token", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });

        // The empty requirement stands for a silo without a token.
        document.Security = [[], new() { [new OpenApiSecuritySchemeReference("token", document)] = [] }];
        return Task.CompletedTask;
    }
}
