namespace PlateSweep.Plates.Models;

/// <summary>The five fields. A point at height z moves by (U + z ThetaX, V + z ThetaY, W).</summary>
public enum Field
{
    U,
    V,
    W,
    ThetaX,
    ThetaY,
}

/// <summary>
/// What a support holds or a load works on: a field, or on an edge a part of (U, V) or (ThetaX, ThetaY). The normal points
/// out of the plate, and the tangent has the plate on its left.
/// </summary>
public enum Component
{
    U,
    V,
    W,
    ThetaX,
    ThetaY,
    UNormal,
    UTangent,
    ThetaNormal,
    ThetaTangent,
}
