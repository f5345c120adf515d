namespace PlateSweep.Grains.Resources;

/// <summary>What keeps a model's memory after its reservation has ended, until the budget wants that back.</summary>
internal interface IMemoryHolder
{
    /// <summary>What it keeps of other meshes than its latest.</summary>
    long OtherMeshBytes { get; }

    /// <summary>Drops all that it keeps. The budget calls it under its lock, from any thread.</summary>
    void Clear();
}
