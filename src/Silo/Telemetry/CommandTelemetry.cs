using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace PlateSweep.Silo.Telemetry;

/// <summary>For a silo or a client inside a command, which loads OpenTelemetry only if the variables ask for it.</summary>
internal static class CommandTelemetry
{
    public static void Add(IHostApplicationBuilder builder)
    {
        if (OtlpVariables.WantAny)
        {
            builder.Logging.SetMinimumLevel(LogLevel.Error).AddFilter(nameof(PlateSweep), LogLevel.Information);
            Exporters.Add(builder, withPrometheus: false);
        }
    }
}
