using System.Data.Common;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PlateSweep.Storage;

namespace PlateSweep.Silo.Health;

/// <summary>
/// Lowers Orleans' records of a database outage to the debug level. It writes a stack trace for every retry of every service,
/// and these would bury the two lines in which the silo reports the outage.
/// </summary>
internal sealed class OutageLogFilter(LoggerFactory loggers) : ILoggerFactory
{
    public static void AddTo(IServiceCollection services) =>
        services.AddSingleton<LoggerFactory>().AddSingleton<ILoggerFactory, OutageLogFilter>();

    public ILogger CreateLogger(string categoryName)
    {
        var logger = loggers.CreateLogger(categoryName);
        return categoryName.StartsWith("Orleans", StringComparison.Ordinal) ? new Filtered(logger) : logger;
    }

    public void AddProvider(ILoggerProvider provider) => loggers.AddProvider(provider);

    public void Dispose() => loggers.Dispose();

    private static bool IsOfOutage(Exception? fault) =>
        fault is not null && ((fault is DbException && Store.IsOutage(fault)) || IsOfOutage(fault.InnerException));

    private sealed class Filtered(ILogger logger) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => logger.BeginScope(state);

        public bool IsEnabled(LogLevel logLevel) => logger.IsEnabled(logLevel);

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            logger.Log(IsOfOutage(exception) ? LogLevel.Debug : logLevel, eventId, state, exception, formatter);
    }
}
