using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace PlateSweep.Telemetry.Tests;

internal sealed record Export(string Path, string Key, byte[] Message);

internal sealed record Span(string Name, string Id, string Parent);

/// <summary>Takes OTLP on a loopback port.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    private const int GrpcPrefix = 5;

    private readonly WebApplication _site;

    private Receiver(bool isGrpc)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(IPAddress.Loopback, 0, port => port.Protocols = isGrpc ? HttpProtocols.Http2 : HttpProtocols.Http1));
        _site = builder.Build();
        _site.Run(async call =>
        {
            using var body = new MemoryStream();
            await call.Request.Body.CopyToAsync(body);
            Exports.Enqueue(
                new(call.Request.Path, $"{call.Request.Headers["key"]}", body.ToArray()[(isGrpc ? GrpcPrefix : 0)..]));
            if (isGrpc)
            {
                call.Response.ContentType = "application/grpc";
                call.Response.AppendTrailer("grpc-status", "0");
                await call.Response.Body.WriteAsync(new byte[GrpcPrefix]);
            }
        });
    }

    public ConcurrentQueue<Export> Exports { get; } = [];

    public string Url => _site.Urls.Single();

    public List<Span> Spans =>
    [
        .. from span in Items("trace")
           let name = Encoding.UTF8.GetString(Fields(span, 5).Single())
           select new Span(
               name, Convert.ToHexString(Fields(span, 2).Single()), Convert.ToHexString(Fields(span, 4).FirstOrDefault([])))
    ];

    public static async Task<Receiver> Start(bool isGrpc)
    {
        var receiver = new Receiver(isGrpc);
        await receiver._site.StartAsync();
        return receiver;
    }

    /// <summary>All that came of a signal, with its strings legible.</summary>
    public string Text(string signal) => string.Concat(Messages(signal).Select(Encoding.Latin1.GetString));

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    /// <summary>The length-delimited fields of a protobuf message that have a number.</summary>
    private static IEnumerable<byte[]> Fields(byte[] message, int number)
    {
        using var reader = new BinaryReader(new MemoryStream(message));
        while (reader.BaseStream.Position < message.Length)
        {
            var tag = reader.Read7BitEncodedInt();
            var length = (tag & 7) switch { 1 => 8, 5 => 4, _ => reader.Read7BitEncodedInt64() };
            var bytes = reader.ReadBytes((tag & 7) == 0 ? 0 : (int)length);
            if (tag == (number << 3 | 2))
            {
                yield return bytes;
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
