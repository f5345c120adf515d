namespace PlateSweep.Numerics.Dense;

/// <summary>Which product of two matrices a and b is meant.</summary>
internal enum ProductForm
{
    /// <summary>a b.</summary>
    Plain,

    /// <summary>a' b.</summary>
    TransposedLeft,

    /// <summary>a b'.</summary>
    TransposedRight,

    /// <summary>a b', on and below the diagonal only.</summary>
    Lower,
}
