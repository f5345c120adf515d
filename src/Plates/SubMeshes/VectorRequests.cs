using PlateSweep.Numerics.Dense;

namespace PlateSweep.Plates.SubMeshes;

/// <summary>Fills the part's rows of some numbered vectors with random numbers.</summary>
internal sealed record RandomizeVectors(int First, int Count, int Seed) : PartCommand
{
    protected override void Execute(SubMesh subMesh) => subMesh.Vectors.Randomize(First, Count, Seed);
}

/// <summary>The part's share of the inner products of two ranges of vectors (count × other count).</summary>
internal sealed record MultiplyVectors(int First, int Count, int OtherFirst, int OtherCount) : PartRequest<Matrix>
{
    public override Matrix Answer(SubMesh subMesh)
    {
        var products = new Matrix(Count, OtherCount);
        subMesh.Vectors.InnerProducts(First, OtherFirst, products);
        return products;
    }
}

/// <summary>V[target + j] = keep V[target + j] + Σ V[first + i] coefficients[i, j].</summary>
internal sealed record CombineVectors(int First, Matrix Coefficients, int Target, double Keep) : PartCommand
{
    protected override void Execute(SubMesh subMesh) => subMesh.Vectors.Combine(First, Coefficients, Target, Keep);
}
