using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PlateSweep.Silo.Health;
using PlateSweep.Silo.Telemetry;
using PlateSweep.Silo.Web;
using PlateSweep.Silo.Web.Access;
using PlateSweep.Silo.Web.Api;
using PlateSweep.Silo.Web.Pages;
using PlateSweep.Silo.Web.Views;

namespace PlateSweep.Silo.Hosting;

/// <summary>All that a server offers over HTTP. Handlers can ask for the Store and the StudyService.</summary>
internal static class WebSite
{
    public static void AddServices(WebApplicationBuilder builder)
    {
        builder.Services.AddRoutingCore().AddSingleton<WorkQueues>();
        ApiRoutes.AddServices(builder.Services);
    }

    /// <param name="secret">The token that requests must show, or null for a server on loopback that asks for none.</param>
    public static void Map(WebApplication app, string? secret)
    {
        var token = secret is null ? null : new AccessToken(secret, app.Services.GetRequiredService<TimeProvider>());
        app.Use(new AccessControl(token).Handle);
        ApiRoutes.Map(app);
        PageFiles.Map(app);
        ViewRoutes.Map(app);
        app.MapGet("/healthz", Health);
        ServerTelemetry.Map(app);
    }

    private static IResult Health(SiloHealth silo) => silo.Trouble is { } trouble
        ? Results.Text($"{trouble}\n", statusCode: StatusCodes.Status503ServiceUnavailable)
        : Results.Text("ok\n");
}
