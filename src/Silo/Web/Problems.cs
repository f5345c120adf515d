using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using PlateSweep.Silo.Clustering;
using PlateSweep.Silo.Runs;
using PlateSweep.Storage;
using PlateSweep.Studies;

namespace PlateSweep.Silo.Web;

/// <summary>Turns the faults of every handler into application/problem+json, with the cause as its detail.</summary>
internal static partial class Problems
{
    public static BadHttpRequestException NotFound(string cause) => new(cause, StatusCodes.Status404NotFound);

    public static Task Write(HttpContext context, int status, string cause) =>
        Results.Problem(cause, statusCode: status).ExecuteAsync(context);

    public static async Task Handle(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        try
        {
            await Answer(context, next);
        }
        catch (Exception fault)
        {
            var (status, cause) = Describe(fault);
            if (status == StatusCodes.Status500InternalServerError && !context.RequestAborted.IsCancellationRequested)
            {
                LogFault(context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger(typeof(Problems)), fault);
            }

            if (response.HasStarted || context.RequestAborted.IsCancellationRequested)
            {
                // Breaking the connection is the only way left to say that the answer is not whole.
                context.Abort();
                return;
            }

            response.Headers.ContentDisposition = default;
            await Write(context, status, cause);
        }
    }

    private static async Task Answer(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception fault)
        {
            if (!Deletion.Explains(fault, context.RequestServices.GetRequiredService<Store>()))
            {
                throw;
            }

            var isList = HttpMethods.IsGet(context.Request.Method) && !RequestedStudy.IsNamedBy(context.Request);
            if (!isList || context.Response.HasStarted)
            {
                throw NotFound($"{Deletion.Message} GET /api/studies lists the others.");
            }

            // The list is made again, without that study.
            await Answer(context, next);
        }
    }

    private static (int Status, string Cause) Describe(Exception fault) => fault switch
    {
        BadHttpRequestException refusal => (refusal.StatusCode, refusal.Message),

        // The fault of a selection names an option such as --where. Without its dashes, that is the query parameter.
        StudyException => (StatusCodes.Status400BadRequest, fault.Message.TrimStart('-')),
        StoreException => (StatusCodes.Status409Conflict, fault.Message),
        _ when ClusterClient.IsOutage(fault) =>
            (StatusCodes.Status503ServiceUnavailable, "The database or the study's silo does not answer. Try again."),
        _ => (StatusCodes.Status500InternalServerError, "PlateSweep has a fault. The silo's log has it: please report it."),
    };

    [LoggerMessage(LogLevel.Error, "A request failed.")]
    private static partial void LogFault(ILogger logger, Exception fault);
}
