using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using PlateSweep.Silo.Web;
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

    public static void Map(WebApplication site)
    {
        ApiRoutes.Map(site);
        PageFiles.Map(site);
        ViewRoutes.Map(site);
        site.MapGet("/healthz", Health);
    }

    // The database is left out: silos wait for it, and restarting them would not bring it back.
    private static IResult Health(ISiloStatusOracle silo) => silo.CurrentStatus == SiloStatus.Active
        ? Results.Text("ok\n")
        : Results.Text("stopping\n", statusCode: StatusCodes.Status503ServiceUnavailable);
}
