using System.Diagnostics;
using PlateSweep.Grains.Interfaces;

namespace PlateSweep.Grains.Monitoring;

/// <summary>
/// The spans of a run: start, study, batch, point, sub-mesh. A parent is handed on as a W3C traceparent in the message that
/// gives the work. Tracing every grain call would make millions of spans.
/// </summary>
public static class Tracing
{
    public const string SourceName = "PlateSweep";

    internal const string Point = "point";

    private const string ParentKey = "platesweep.traceparent";

    private static readonly ActivitySource Source = new(SourceName);

    /// <summary>The point that this thread is solving, if it is traced.</summary>
    internal static string? CurrentPoint => Activity.Current is { OperationName: Point } point ? point.AsParent() : null;

    /// <summary>A filter of outgoing calls, which begins a trace at each call that starts a study.</summary>
    public static Task TraceStarts(IOutgoingGrainCallContext call) =>
        call.InterfaceMethod is { Name: nameof(IStudyGrain.Start) } method && method.DeclaringType == typeof(IStudyGrain)
            ? TraceStart(call)
            : call.Invoke();

    /// <summary>Starts a child of the caller's span. A study that wakes by itself has no caller, and begins a trace.</summary>
    internal static Activity? StartStudy()
    {
        Activity.Current = null;
        var parent = RequestContext.Get(ParentKey) as string;
        RequestContext.Remove(ParentKey);
        var study = parent is null ? Source.StartActivity("study") : Start("study", parent);

        // It outlives the call that started it.
        Activity.Current = null;
        return study;
    }

    /// <summary>Gives null without a parent, since what was not sampled has no spans below it.</summary>
    internal static Activity? Start(string name, string? parent) =>
        parent is not null && ActivityContext.TryParse(parent, null, isRemote: true, out var context)
            ? Source.StartActivity(name, ActivityKind.Internal, context)
            : null;

    internal static Activity? StartSubMesh(string? parent, int order, int cells, int part, int parts) =>
        Start("sub-mesh", parent)?
            .SetTag("platesweep.order", order)
            .SetTag("platesweep.cells", cells)
            .SetTag("platesweep.part", part)
            .SetTag("platesweep.parts", parts);

    internal static string? AsParent(this Activity? span) => span is { Recorded: true } ? span.Id : null;

    private static async Task TraceStart(IOutgoingGrainCallContext call)
    {
        // A web request has an activity that is not recorded, and would keep the whole trace from being sampled.
        Activity.Current = null;
        using var span = Source.StartActivity("start", ActivityKind.Client);
        if (span?.Id is { } id)
        {
            RequestContext.Set(ParentKey, id);
        }

        await call.Invoke();
    }
}
