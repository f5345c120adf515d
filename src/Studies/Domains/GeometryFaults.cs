using PlateSweep.Geometry;
using PlateSweep.Studies.Documents;

namespace PlateSweep.Studies.Domains;

/// <summary>Gives the faults of the geometry a place in the study.</summary>
internal static class GeometryFaults
{
    /// <summary>Blames this place for a shape or a mesh that cannot be made.</summary>
    public static T Blame<T>(this Origin origin, Func<T> make)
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
