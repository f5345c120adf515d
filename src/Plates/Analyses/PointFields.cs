namespace PlateSweep.Plates.Analyses;

/// <summary>The static solution at a point: displacements, rotations, and forces and moments per length. Tension is positive.</summary>
public sealed record PointFields(
    double U, double V, double W, double ThetaX, double ThetaY,
    double Nxx, double Nyy, double Nxy, double Mxx, double Myy, double Mxy, double Qx, double Qy)
{
    internal const int Count = 13;

    internal static PointFields From(ReadOnlySpan<double> values) => new(
        values[0], values[1], values[2], values[3], values[4],
        values[5], values[6], values[7], values[8], values[9], values[10], values[11], values[12]);
}

/// <summary>The force that the supports of an edge exert on the plate.</summary>
public readonly record struct Reaction(double X, double Y, double Z);
