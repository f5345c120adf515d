namespace PlateSweep.Grains.Resources;

/// <summary>A model's claim on a silo's memory, waiting or granted. Disposing of it never ends a later claim.</summary>
/// <param name="bytes">All that is set aside: the model's bytes, and room for other meshes.</param>
internal sealed class Reservation(IMemoryHolder holder, long modelBytes, long bytes, Action<Reservation> end) : IDisposable
{
    private readonly TaskCompletionSource _granted = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public IMemoryHolder Holder => holder;

    public long ModelBytes => modelBytes;

    public long Bytes => bytes;

    public Task Granted => _granted.Task;

    public void Grant() => _granted.SetResult();

    public void Dispose() => end(this);
}
