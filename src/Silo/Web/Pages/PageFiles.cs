using System.IO.Compression;
using System.Reflection;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Net.Http.Headers;

namespace PlateSweep.Silo.Web.Pages;

/// <summary>Serves the three pages and all that they load, from resources.</summary>
internal static class PageFiles
{
    private const string Prefix = "pages/";

    private static readonly Dictionary<string, string> Pages = new()
    {
        ["studies.html"] = "/",
        ["study.html"] = "/study",
        ["point.html"] = "/point",
    };

    public static void Map(IEndpointRouteBuilder app)
    {
        var own = typeof(PageFiles).Assembly;
        foreach (var resource in own.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            var file = resource[Prefix.Length..];
            Serve(app, Pages.GetValueOrDefault(file, $"/assets/{file}"), resource, () => own);
        }

        Serve(app, "/assets/plotly.js", "Plotly.NET.plotly-2.28.0.min.js", () => Assembly.Load("Plotly.NET"));
    }

    private static void Serve(IEndpointRouteBuilder app, string path, string resource, Func<Assembly> owner)
    {
        var type = new FileExtensionContentTypeProvider().Mappings[Path.GetExtension(resource)] + "; charset=utf-8";
        var plain = new Lazy<Body>(() => Body.Of(Read(owner(), resource)));
        var compressed = new Lazy<Body>(() => Body.Of(Compress(plain.Value.Bytes)));
        app.MapGet(path, (HttpContext context) =>
        {
            var codings = context.Request.GetTypedHeaders().AcceptEncoding;
            var takesGzip = codings.Any(coding => coding.Value == "gzip" && coding.Quality != 0);
            var body = takesGzip ? compressed.Value : plain.Value;
            var headers = context.Response.Headers;
            headers.CacheControl = "no-cache";
            headers.Vary = HeaderNames.AcceptEncoding;
            headers.ContentEncoding = takesGzip ? "gzip" : null;
            return Results.Bytes(body.Bytes, type, entityTag: body.Tag);
        }).ExcludeFromDescription();
    }

    private static byte[] Read(Assembly owner, string resource)
    {
        using var stream = owner.GetManifestResourceStream(resource) ?? throw new FileNotFoundException(null, resource);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static byte[] Compress(byte[] bytes)
    {
        using var compressed = new MemoryStream();
        using (var gzip = new GZipStream(compressed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return compressed.ToArray();
    }

    private sealed record Body(byte[] Bytes, EntityTagHeaderValue Tag)
    {
        public static Body Of(byte[] bytes) => new(bytes, new($"\"{Convert.ToHexString(SHA256.HashData(bytes), 0, 12)}\""));
    }
}
