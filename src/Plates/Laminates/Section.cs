namespace PlateSweep.Plates.Laminates;

/// <summary>
/// The columns of a section table, whose rows are points of the plate. Strains are ordered εx, εy, γxy, κx, κy, κxy, γxz,
/// γyz, and resultants Nxx, Nyy, Nxy, Mxx, Myy, Mxy, Qx, Qy. Then resultants = C strains − thermal ΔT.
/// </summary>
internal static class Section
{
    public const int Strains = 8;

    /// <summary>The first of the three membrane strains.</summary>
    public const int Membrane = 0;

    /// <summary>The first of the three curvatures.</summary>
    public const int Curvature = 3;

    /// <summary>The first of the two transverse shear strains.</summary>
    public const int Shear = 6;

    // A, B and D each take six columns (11, 22, 66, 12, 16, 26), and S three (xx, yy, xy).
    public const int A = 0;
    public const int B = 6;
    public const int D = 12;
    public const int S = 18;

    /// <summary>The six thermal resultants of one degree, N then M.</summary>
    public const int Thermal = 21;

    public const int Columns = 27;

    /// <summary>The column that holds C[row, column], or −1 where C is always zero.</summary>
    public static readonly int[,] Stiffness =
    {
        { A + 0, A + 3, A + 4, B + 0, B + 3, B + 4, -1, -1 },
        { A + 3, A + 1, A + 5, B + 3, B + 1, B + 5, -1, -1 },
        { A + 4, A + 5, A + 2, B + 4, B + 5, B + 2, -1, -1 },
        { B + 0, B + 3, B + 4, D + 0, D + 3, D + 4, -1, -1 },
        { B + 3, B + 1, B + 5, D + 3, D + 1, D + 5, -1, -1 },
        { B + 4, B + 5, B + 2, D + 4, D + 5, D + 2, -1, -1 },
        { -1, -1, -1, -1, -1, -1, S + 0, S + 2 },
        { -1, -1, -1, -1, -1, -1, S + 2, S + 1 },
    };
}
