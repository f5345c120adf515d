using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace PlateSweep.Telemetry.Tests;

internal sealed record Export(string Path, string Key, string Agent, bool IsCompressed, byte[] Message);

internal sealed record Span(string Name, string Id, string Parent);

/// <summary>Takes OTLP on a loopback port.</summary>
internal sealed class OtlpReceiver : IAsyncDisposable
{
    private const int GrpcPrefix = 5;

    private readonly WebApplication _server;

    private OtlpReceiver(bool isGrpc, X509Certificate2? certificate)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, port =>
        {
            port.Protocols = isGrpc ? HttpProtocols.Http2 : HttpProtocols.Http1;
            if (certificate is not null)
            {
                port.UseHttps(new HttpsConnectionAdapterOptions
                {
                    ServerCertificate = certificate,
                    ClientCertificateMode = ClientCertificateMode.RequireCertificate,
                    ClientCertificateValidation = (shown, _, _) => shown.Thumbprint == certificate.Thumbprint,
                });
            }
        }));
        _server = builder.Build();
        _server.Run(async call =>
        {
            using var body = new MemoryStream();
            await call.Request.Body.CopyToAsync(body);
            var message = body.ToArray()[(isGrpc ? GrpcPrefix : 0)..];
            var headers = call.Request.Headers;
            var isCompressed = (isGrpc ? headers.GrpcEncoding : headers.ContentEncoding) == "gzip";
            var plain = isCompressed ? Unzip(message) : message;
            Exports.Enqueue(new Export(call.Request.Path, $"{headers["key"]}", $"{headers.UserAgent}", isCompressed, plain));
            if (isGrpc)
            {
                call.Response.ContentType = "application/grpc";
                call.Response.AppendTrailer("grpc-status", "0");
                await call.Response.Body.WriteAsync(new byte[GrpcPrefix]);
            }
        });
    }

    private enum WireType { Varint = 0, Fixed64 = 1, LengthDelimited = 2, Fixed32 = 5 }

    public ConcurrentQueue<Export> Exports { get; } = [];

    public string Url => _server.Urls.Single();

    public List<Span> Spans =>
    [
        .. from span in Items("trace")
           select new Span(
               Name: Encoding.UTF8.GetString(Fields(span, 5).Single()),
               Id: Convert.ToHexString(Fields(span, 2).Single()),
               Parent: Convert.ToHexString(Fields(span, 4).FirstOrDefault([])))
    ];

    /// <param name="certificate">For TLS. The receiver shows it, and asks its callers for the same.</param>
    public static async Task<OtlpReceiver> Start(bool isGrpc, X509Certificate2? certificate = null)
    {
        var receiver = new OtlpReceiver(isGrpc, certificate);
        await receiver._server.StartAsync();
        return receiver;
    }

    /// <summary>All that came of a signal, with its strings legible.</summary>
    public string Text(string signal) => string.Concat(Messages(signal).Select(Encoding.Latin1.GetString));

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    private static byte[] Unzip(byte[] message)
    {
        using var zipped = new GZipStream(new MemoryStream(message), CompressionMode.Decompress);
        using var plain = new MemoryStream();
        zipped.CopyTo(plain);
        return plain.ToArray();
    }

    /// <summary>The length-delimited fields of a protobuf message that have a number.</summary>
    private static IEnumerable<byte[]> Fields(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            switch ((WireType)(tag & 7))
            {
                case WireType.Varint:
                    reader.Read7BitEncodedInt64();
                    break;
                case WireType.Fixed64:
                    reader.ReadInt64();
                    break;
                case WireType.Fixed32:
                    reader.ReadInt32();
                    break;
                case WireType.LengthDelimited:
                    var bytes = reader.ReadBytes(reader.Read7BitEncodedInt());
                    if (tag >> 3 == number)
                    {
                        yield return bytes;
                    }

                    break;
            }
        }
    }

    private IEnumerable<byte[]> Messages(string signal) =>
        Exports.Where(export => export.Path.Contains(signal, StringComparison.Ordinal)).Select(export => export.Message);

    private IEnumerable<byte[]> Items(string signal) =>
        from message in Messages(signal)
        from resource in Fields(message, 1)
        from scope in Fields(resource, 2)
        from item in Fields(scope, 2)
        select item;
}
