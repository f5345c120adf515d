namespace PlateSweep.Plates.Models;

/// <summary>Fields that are solved together: all five, or the two smaller problems of a laminate without coupling.</summary>
public enum FieldSet
{
    /// <summary>U and V.</summary>
    Membrane,

    /// <summary>W, ThetaX and ThetaY.</summary>
    Bending,
    All,
}

internal static class FieldSets
{
    public const int FieldCount = 5;

    /// <summary>The length of an array that is indexed by field set.</summary>
    public const int Slots = (int)FieldSet.All + 1;

    private static readonly FieldSet[] Coupled = [FieldSet.All];
    private static readonly FieldSet[] Uncoupled = [FieldSet.Membrane, FieldSet.Bending];

    /// <summary>The problems into which a plate splits. The last one has the deflection.</summary>
    /// <param name="isCoupled">Whether anything couples stretching to bending.</param>
    public static FieldSet[] SolvedTogether(bool isCoupled) => isCoupled ? Coupled : Uncoupled;

    extension(FieldSet fields)
    {
        public Field First => fields == FieldSet.Bending ? Field.W : Field.U;

        public Field Last => fields == FieldSet.Membrane ? Field.V : Field.ThetaY;

        public int Count => fields.Last - fields.First + 1;

        public bool Contains(Field field) => field >= fields.First && field <= fields.Last;
    }
}
