using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace PlateSweep.Silo.Telemetry;

/// <summary>The telemetry of a silo or client inside a command. OpenTelemetry is loaded only if a variable asks for it.</summary>
internal static class CommandTelemetry
{
    public static void Add(IHostApplicationBuilder builder)
    {
        if (OtlpVariables.OfProcess.Targets.Count > 0)
        {
            builder.Logging.SetMinimumLevel(LogLevel.Error).AddFilter(nameof(PlateSweep), LogLevel.Information);
            Exporters.Add(builder, withPrometheus: false);
        }
    }
}
