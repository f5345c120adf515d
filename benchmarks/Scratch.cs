namespace PlateSweep.Benchmarks;

/// <summary>A temporary folder.</summary>
internal sealed class Scratch : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("platesweep-benchmark-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
