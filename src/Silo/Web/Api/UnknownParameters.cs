using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using PlateSweep.Studies.Inspection;

namespace PlateSweep.Silo.Web.Api;

/// <summary>
/// Names the query parameters that a route does not have. A misspelt "where" would else pass for a filter that all rows meet.
/// </summary>
internal static class UnknownParameters
{
    /// <summary>For every answer, since a file or a list has no place for warnings.</summary>
    public const string Header = "PlateSweep-Warning";

    private const int MostNamed = 10;
    private const int LongestName = 40;

    /// <summary>Sets the header, before blank parameters are dropped.</summary>
    public static Task Find(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Path.StartsWithSegments("/api/studies") && context.GetEndpoint() is RouteEndpoint route)
        {
            var known = route.Metadata.GetOrderedMetadata<IParameterBindingMetadata>().Select(binding => binding.ParameterInfo)
                .Where(IsText).Select(NameOf).Except(route.RoutePattern.Parameters.Select(part => part.Name)).ToList();
            var choices = known.Count == 0 ? "This route has none." : $"This route has: {string.Join(", ", known)}.";

            // A name is escaped as in an address, so that it cannot break out of the header.
            context.Response.Headers[Header] = context.Request.Query.Keys.Except(known, StringComparer.OrdinalIgnoreCase)
                .Take(MostNamed).Select(name => Uri.EscapeDataString(string.Concat(name.Take(LongestName))))
                .Select(name => $"The parameter '{name}' is unknown and was ignored. {choices}").ToArray();
        }

        return next(context);
    }

    /// <summary>Adds the header's warnings to the answers that have a list of them.</summary>
    public static async ValueTask<object?> Report(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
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

    /// <summary>Whether it comes from the address, and is no service.</summary>
    private static bool IsText(ParameterInfo parameter) =>
        (Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType) is var type
        && (type.IsPrimitive || type == typeof(string) || type == typeof(string[]));

    private static string NameOf(ParameterInfo parameter) =>
        parameter.GetCustomAttributes().Select(attribute => attribute switch
        {
            IFromQueryMetadata query => query.Name,
            IFromRouteMetadata route => route.Name,
            _ => null,
        }).OfType<string>().FirstOrDefault() ?? parameter.Name ?? "";
}
