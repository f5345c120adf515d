using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Dashboard;
using PlateSweep.Silo.Configuration;

namespace PlateSweep.Silo.Telemetry;

/// <summary>What a server offers its operators: /metrics, /dashboard, OTLP and logs.</summary>
internal static class ServerTelemetry
{
    public static void Add(WebApplicationBuilder builder, Settings settings)
    {
        if (WantsJson(settings))
        {
            builder.Logging.AddJsonConsole(format =>
            {
                format.TimestampFormat = "O";
                format.UseUtcTimestamp = true;
            });
        }

        // Below a warning ASP.NET logs the URL of each request, which may hold the token.
        var webLevel = settings.LogLevel > LogLevel.Warning ? settings.LogLevel : LogLevel.Warning;
        builder.Logging.AddFilter("Microsoft.AspNetCore", webLevel);
        builder.UseOrleans(silo => silo.AddDashboard(dashboard => dashboard.HideTrace = true));
        Exporters.Add(builder, withPrometheus: true);
    }

    public static void Map(WebApplication app)
    {
        app.MapPrometheusScrapingEndpoint();
        app.MapOrleansDashboard("/dashboard");
    }

    private static bool WantsJson(Settings settings) => settings[Setting.LogFormat]?.ToLowerInvariant() switch
    {
        "json" => true,
        "text" or null => false,
        _ => throw Setting.LogFormat.Refusal("takes text or json."),
    };
}
