namespace PlateSweep.Grains.Solving;

/// <summary>The right to crunch numbers on a silo: one job for each core, in order of arrival.</summary>
internal sealed class Cores(int count) : IDisposable
{
    private readonly SemaphoreSlim _free = new(count, count);

    public Task Acquire() => _free.WaitAsync();

    public void Release() => _free.Release();

    public void Dispose() => _free.Dispose();
}
