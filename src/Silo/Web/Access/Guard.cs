using System.Net;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace PlateSweep.Silo.Web.Access;

/// <summary>Stands before every route, so that none can be added without it.</summary>
/// <param name="token">Null only for a site on loopback.</param>
internal sealed class Guard(Token? token)
{
    /// <summary>The route that takes a study raises it for itself.</summary>
    private const int MostBodyBytes = 64 << 10;

    // Charts style their elements inline, and turn into images through data and blob URLs.
    private const string ContentPolicy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
        + "img-src 'self' data: blob:; font-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'self'; "
        + "frame-ancestors 'none'";

    public Task Handle(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = MostBodyBytes;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions) = (ContentPolicy, "nosniff");
        (headers["Referrer-Policy"], headers["Cross-Origin-Resource-Policy"]) = ("same-origin", "same-origin");
        if (request.Path == "/healthz")
        {
            return next(context);
        }

        // A foreign name that resolves to loopback would make its pages this site's own. They cannot know a token, though.
        if (token is null && !IsLoopback(request.Host.Host))
        {
            return Problems.Write(context, StatusCodes.Status403Forbidden,
                "Without a token this silo answers only as localhost or a loopback address. Set PLATESWEEP_TOKEN for other names.");
        }

        if (IsFromForeignPage(request))
        {
            return Problems.Write(context, StatusCodes.Status403Forbidden,
                "The request comes from a page of another site. If a proxy is in between, it must pass the Host header on.");
        }

        return token is null ? next(context)
            : request.Path == Login.Path ? Login.Handle(context, token)
            : token.Is(BearerOf(request)) || Login.HasPass(request, token) ? next(context)
            : Challenge(context);
    }

    public static bool IsLoopback(string host) => host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    /// <summary>
    /// Browsers name the origin of all that can change something, and the site of the rest. A link may lead to a page.
    /// </summary>
    private static bool IsFromForeignPage(HttpRequest request)
    {
        // The scheme is left out, since a proxy may have taken TLS off.
        var isForeignOrigin = request.Headers.Origin is [_, ..] origin
            && !request.Host.ToUriComponent().Equals($"{origin}".Split("://", 2)[^1], StringComparison.OrdinalIgnoreCase);
        var isLink = request.Headers["Sec-Fetch-Dest"] == "document" && IsForPage(request);
        return isForeignOrigin || ($"{request.Headers["Sec-Fetch-Site"]}" is "cross-site" or "same-site" && !isLink);
    }

    private static bool IsForPage(HttpRequest request) => HttpMethods.IsGet(request.Method)
        && !request.Path.StartsWithSegments("/api")
        && $"{request.Headers.Accept}".Contains("text/html", StringComparison.Ordinal);

    private static string? BearerOf(HttpRequest request) =>
        $"{request.Headers.Authorization}".Split(' ', 2) is [var scheme, var given]
        && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? given : null;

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
