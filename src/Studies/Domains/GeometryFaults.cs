using PlateSweep.Geometry;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Domains;

/// <summary>Gives the faults of the geometry a place in the study.</summary>
internal static class GeometryFaults
{
    /// <summary>Makes a shape or a mesh. If that fails, the fault is reported at this place in the study.</summary>
    public static T LocateFaults<T>(this Origin origin, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (GeometryException fault)
        {
            throw origin.Fault(fault.Message);
        }
    }
}
