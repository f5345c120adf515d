using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;

namespace PlateSweep.Grains.Membership;

/// <summary>Hands a stopping silo's work back, first of all, while its calls still go through.</summary>
internal sealed class GracefulShutdown(IServiceProvider services, ILocalSiloDetails local, TimeProvider clock)
    : ILifecycleParticipant<ISiloLifecycle>
{
    /// <summary>Points heed cancellation within moments. One that does not must not hold up a pause or a shutdown.</summary>
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<object, Func<Task>> _stoppers = new();

    public bool HasBegun { get; private set; }

    /// <summary>Has a grain's work stopped when the silo stops. The function may be called from any thread.</summary>
    public void Register(object grain, Func<Task> stop) => _stoppers[grain] = stop;

    public void Unregister(object grain) => _stoppers.TryRemove(grain, out _);

    public void Participate(ISiloLifecycle lifecycle) =>
        lifecycle.Subscribe(nameof(GracefulShutdown), ServiceLifecycleStage.Active + 1, _ => Task.CompletedTask, OnStop);

    private async Task OnStop(CancellationToken abort)
    {
        if (!abort.IsCancellationRequested)
        {
            var announcing = services.GetRequiredService<SiloDirectory>().AnnounceDeparture(local.SiloAddress);
            await Task.WhenAny(announcing, Task.Delay(Timeout, clock, abort));
        }

        HasBegun = true;
        var stopping = Task.WhenAll(_stoppers.Values.Select(stop => stop()));
        await Task.WhenAny(stopping, Task.Delay(Timeout, clock, abort));
    }
}
