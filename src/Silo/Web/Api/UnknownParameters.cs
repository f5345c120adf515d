using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Api;

/// <summary>
/// Names the query parameters that a route does not have. A misspelt "where" would otherwise look like a filter
/// that all rows meet.
/// </summary>
internal static class UnknownParameters
{
    /// <summary>Every response gets this header, since a file or a list has no place for warnings in its body.</summary>
    public const string Header = "PlateSweep-Warning";

    private const int MostNamed = 10;
    private const int LongestName = 40;

    /// <summary>This runs before blank parameters are dropped, so that unknown ones are named even when blank.</summary>
    public static Task SetHeader(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api/studies") && context.GetEndpoint() is RouteEndpoint route)
        {
            var known = QueryParametersOf(route);
            var choices = known.Count == 0 ? "This route has none." : $"This route has: {string.Join(", ", known)}.";
            var unknown = context.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase).Take(MostNamed);
            context.Response.Headers[Header] =
                unknown.Select(name => $"The parameter '{Escape(name)}' is unknown and was ignored. {choices}").ToArray();
        }

        return next(context);
    }

    /// <summary>Adds the header's warnings to the responses that have a list of them.</summary>
    public static async ValueTask<object?> AddToBody(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        string[] warnings = [.. call.HttpContext.Response.Headers[Header].OfType<string>()];
        return await next(call) switch
        {
            RowPage page => page with { Warnings = warnings },
            StudyDetail study => study with { Warnings = [.. warnings, .. study.Warnings] },
            PointDescription point => point with { Warnings = [.. warnings, .. point.Warnings] },
            Accepted<StudyDetail> { Value: { } study } accepted =>
                TypedResults.Accepted(accepted.Location, study with { Warnings = [.. warnings, .. study.Warnings] }),
            var other => other,
        };
    }

    // A name is escaped as in a URL, so that it cannot break out of the header.
    private static string Escape(string name) => Uri.EscapeDataString(string.Concat(name.Take(LongestName)));

    private static List<string> QueryParametersOf(RouteEndpoint route)
    {
        var parameters = route.Metadata.GetOrderedMetadata<IParameterBindingMetadata>().Select(binding => binding.ParameterInfo);
        var namesInPath = route.RoutePattern.Parameters.Select(part => part.Name);
        return [.. parameters.Where(IsFromUrl).Select(NameOf).Except(namesInPath)];
    }

    /// <summary>Numbers and texts come from the URL. A handler's other parameters are services.</summary>
    private static bool IsFromUrl(ParameterInfo parameter)
    {
        var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        return type.IsPrimitive || type == typeof(string) || type == typeof(string[]);
    }

    private static string NameOf(ParameterInfo parameter)
    {
        var givenNames = parameter.GetCustomAttributes().Select(attribute => attribute switch
        {
            IFromQueryMetadata query => query.Name,
            IFromRouteMetadata route => route.Name,
            _ => null,
        });
        return givenNames.OfType<string>().FirstOrDefault() ?? parameter.Name ?? "";
    }
}
