using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace PlateSweep.Silo.Web.Access;

/// <summary>Checks each request's host, origin and token. It runs before all routes, so that none escapes it.</summary>
/// <param name="token">Null only for a site on loopback.</param>
internal sealed class AccessControl(AccessToken? token)
{
    /// <summary>The route that takes a study raises this limit for itself.</summary>
    private const int MostBodyBytes = 64 << 10;

    // Charts style their elements inline, and turn into images through data and blob URLs.
    private const string ContentPolicy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; font-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'self'; "
        + "frame-ancestors 'none'";

    public Task Handle(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostBodyBytes;
        AddSecurityHeaders(context.Response.Headers);
        if (request.Path == "/healthz")
        {
            return next(context);
        }

        // This stops DNS rebinding, in which a foreign name resolves to loopback. A token stops that too, whatever the name.
        if (token is null && !IsLoopback(request.Host.Host))
        {
            return Problems.Write(context, StatusCodes.Status403Forbidden,
                "Without a token this silo answers only as localhost or a loopback address. "
                + "Set PLATESWEEP_TOKEN for other names.");
        }

        if (IsFromForeignPage(request))
        {
            return Problems.Write(context, StatusCodes.Status403Forbidden,
                "The request comes from a page of another site. If a proxy is in between, it must pass the Host header on.");
        }

        if (token is null)
        {
            return next(context);
        }

        if (request.Path == Login.Path)
        {
            return Login.Handle(context, token);
        }

        var isAuthorized = token.Matches(BearerOf(request)) || Login.IsSignedIn(request, token);
        return isAuthorized ? next(context) : Challenge(context);
    }

    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static void AddSecurityHeaders(IHeaderDictionary headers)
    {
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
    }

    /// <summary>
    /// Browsers send Origin with every request that can change something, and Sec-Fetch-Site with the others. The one thing that
    /// another site may do is to link to a page.
    /// </summary>
    private static bool IsFromForeignPage(HttpRequest request)
    {
        // The scheme is not compared, since a proxy may have taken TLS off.
        var isForeignOrigin = request.Headers.Origin is [_, ..] origin
            && !request.Host.ToUriComponent().Equals($"{origin}".Split("://", 2)[^1], StringComparison.OrdinalIgnoreCase);
        var isForeignSite = $"{request.Headers["Sec-Fetch-Site"]}" is "cross-site" or "same-site";
        var isLink = request.Headers["Sec-Fetch-Dest"] == "document" && IsForPage(request);
        return isForeignOrigin || (isForeignSite && !isLink);
    }

    private static bool IsForPage(HttpRequest request) =>
        HttpMethods.IsGet(request.Method)
        && !request.Path.StartsWithSegments("/api")
        && $"{request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal);

    private static string? BearerOf(HttpRequest request)
    {
        var words = $"{request.Headers.Authorization}".Split(' ', 2);
        return words is [var scheme, var given] && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? given : null;
    }

    private static Task Challenge(HttpContext context)
    {
        var request = context.Request;
        context.Response.Headers.WWWAuthenticate = "Bearer";
        return IsForPage(request)
            ? Login.ShowForm(context, $"{request.Path.ToUriComponent()}{request.QueryString}", wasWrong: false)
            : Problems.Write(context, StatusCodes.Status401Unauthorized,
                "This silo asks for its token. Send the value of its PLATESWEEP_TOKEN as 'Authorization: Bearer TOKEN'.");
    }
}
