using System.Net;
using Microsoft.AspNetCore.Http;

namespace PlateSweep.Silo.Web.Access;

/// <summary>The form in which a browser trades the token for a cookie.</summary>
internal static class Login
{
    public const string Path = "/login";

    public static bool IsSignedIn(HttpRequest request, AccessToken token) =>
        token.AcceptsCookie(request.Cookies[CookieName(request)]);

    public static async Task Handle(HttpContext context, AccessToken token)
    {
        var request = context.Request;
        var isSent = HttpMethods.IsPost(request.Method);
        var form = isSent ? await ReadForm(request) : FormCollection.Empty;
        var givenTarget = $"{form["target"]}";
        var target = IsOwnPath(givenTarget) ? givenTarget : "/";
        if (!token.Matches(form["token"]))
        {
            await ShowForm(context, target, wasWrong: isSent);
            return;
        }

        context.Response.Cookies.Append(CookieName(request), token.IssueCookie(), new CookieOptions
        {
            HttpOnly = true,

            // Lax lets a link from elsewhere open a page. AccessControl refuses every other request from there.
            SameSite = SameSiteMode.Lax,
            Secure = $"{request.Headers.Origin}".StartsWith("https://", StringComparison.Ordinal),
            MaxAge = AccessToken.CookieLifetime,
        });
        context.Response.StatusCode = StatusCodes.Status303SeeOther;
        context.Response.Headers.Location = target;
    }

    /// <param name="target">Where to go afterwards.</param>
    public static Task ShowForm(HttpContext context, string target, bool wasWrong)
    {
        var response = context.Response;
        response.StatusCode = StatusCodes.Status401Unauthorized;
        response.ContentType = "text/html; charset=utf-8";
        response.Headers.CacheControl = "no-store";
        response.Headers.WWWAuthenticate = "Bearer";
        return response.WriteAsync($$"""
            <!doctype html>
            <html lang="en">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>Sign in to PlateSweep</title>
            <style>
              :root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif; }
              form { display: grid; gap: 0.75rem; max-width: 22rem; margin: 18vh auto; padding: 0 1rem; }
              h1, p { margin: 0; }
              input, button { font: inherit; padding: 0.5rem; }
              [role=alert] { color: light-dark(#b3261e, #f2b8b5); }
            </style>
            <form method="post" action="{{Path}}">
              <h1>PlateSweep</h1>
              <label for="token">Enter this silo's token, the value of its PLATESWEEP_TOKEN.</label>
              <input id="token" name="token" type="password" autocomplete="current-password" required autofocus>
              <input name="target" type="hidden" value="{{WebUtility.HtmlEncode(target)}}">
              <button>Sign in</button>
              <p role="alert">{{(wasWrong ? "That is not the token." : "")}}</p>
            </form>
            </html>
            """);
    }

    private static async Task<IFormCollection> ReadForm(HttpRequest request)
    {
        try
        {
            return request.HasFormContentType ? await request.ReadFormAsync() : FormCollection.Empty;
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            return FormCollection.Empty;
        }
    }

    // Browsers read a second slash or a backslash as the start of another host, and drop white space before they look.
    private static bool IsOwnPath(string target) =>
        target is ['/'] or ['/', not ('/' or '\\'), ..] && !target.AsSpan().ContainsAnyExceptInRange('!', '~');

    // Browsers share cookies among the ports of a host, whose silos may have different tokens.
    private static string CookieName(HttpRequest request) => $"platesweep{request.Host.Port}";
}
