namespace PlateSweep.Numerics;

/// <summary>
/// Under a hard limit, the garbage collector keeps the memory of freed arrays committed, and can then refuse a large array
/// although there is room. Only an aggressive collection gives that memory back.
/// </summary>
internal static class Heap
{
    /// <summary>A zeroed array that may be a good part of the heap.</summary>
    public static double[] Allocate(int length)
    {
        try
        {
            return new double[length];
        }
        catch (OutOfMemoryException)
        {
            GiveBackFreedMemory();
            return new double[length];
        }
    }

    /// <summary>Gives freed memory back, if so many bytes may not fit beside it.</summary>
    public static void MakeRoomFor(long bytes)
    {
        var heap = GC.GetGCMemoryInfo();
        long taken = Math.Max(heap.TotalCommittedBytes, GC.GetTotalMemory(forceFullCollection: false));
        if (taken + bytes > heap.TotalAvailableMemoryBytes)
        {
            GiveBackFreedMemory();
        }
    }

    public static void GiveBackFreedMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
}
