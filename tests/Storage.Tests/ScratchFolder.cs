namespace PlateSweep.Storage.Tests;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("platesweep-").FullName;

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
