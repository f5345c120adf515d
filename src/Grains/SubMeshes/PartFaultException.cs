using PlateSweep.Geometry;
using PlateSweep.Plates;
using PlateSweep.Studies;

namespace PlateSweep.Grains.SubMeshes;

/// <summary>A fault of our own code in a part of a model. Its silo is well, and the same point would meet it again.</summary>
internal sealed class PartFaultException(string message) : Exception(message)
{
    /// <summary>Whether a fault comes from the model, and so needs no wrapping to be held against its point.</summary>
    public static bool IsOfThePoint(Exception fault) =>
        fault is StudyException or GeometryException or PlateException or ArithmeticException or OutOfMemoryException
            or PartFaultException;
}
