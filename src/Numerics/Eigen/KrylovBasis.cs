using System.Runtime.CompilerServices;
using PlateSweep.Numerics.Dense;

namespace PlateSweep.Numerics.Eigen;

/// <summary>
/// Orthonormal vectors [locked, V, W] with A V = V H + W C, once the locked eigenvectors are projected out of A.
/// V has <see cref="Size"/> columns, and W is the block that the operator meets next.
/// </summary>
internal sealed class KrylovBasis
{
    private readonly Orthonormalizer _orthonormalizer = new();
    private readonly MatrixBuffer _storage = new();
    private readonly MatrixBuffer _copy = new();
    private readonly MatrixBuffer _rows = new();
    private readonly MatrixBuffer _spectrum = new();
    private readonly MatrixBuffer _combination = new();

    // [H; C], of which the lower triangle is kept.
    private Matrix _projection;
    private int _capacity;
    private int _locked;

    // The number of vectors in W.
    private int _pending;

    // But for rounding, A W is orthogonal to the vectors before this one.
    private int _firstCoupled;
    private double _resolution;
    private bool _isTridiagonal;

    public int Size { get; private set; }

    /// <summary>The vectors span the whole space, so the Ritz values are all the eigenvalues.</summary>
    public bool IsComplete => _pending == 0;

    public bool IsFull => Size + _pending > _capacity;

    /// <summary>A cheap sign that <see cref="Estimate"/> would be wasted. False says nothing.</summary>
    public bool IsFarFromConverged =>
        _isTridiagonal && Tridiagonal.RelativeResidual(_projection.Block(0, 0, Size + 1, Size)) > 2 * _resolution;

    /// <param name="resolution">See <see cref="RitzValues"/>.</param>
    public void Reset(int capacity, double resolution)
    {
        _resolution = resolution;
        _orthonormalizer.Reset();
        _capacity = capacity;
    }

    /// <summary>Begins anew with a random block, orthogonal to the first <paramref name="locked"/> vectors.</summary>
    public void Start(IKrylovSpace space, int locked, int blockSize)
    {
        _projection = _storage.Zeros(_capacity + blockSize, _capacity);
        _locked = locked;
        _firstCoupled = 0;
        Size = 0;
        _isTridiagonal = blockSize == 1;
        _pending = _orthonormalizer.Start(space, locked, blockSize);
    }

    [MethodImpl(Compilation.Kernel)]
    public void Step(IKrylovSpace space)
    {
        var source = _locked + Size;
        var target = source + _pending;
        space.Apply(source, target, _pending);
        var images = _orthonormalizer.Extend(space, _firstCoupled, target, _pending);
        images.RowRange(source, images.Rows - source).CopyTo(_projection.Block(Size, Size, images.Rows - source, _pending));
        Size += _pending;
        _firstCoupled = source;
        _pending = images.Rows - target;
    }

    /// <summary>The Ritz values and their residuals, valid until this basis is next used.</summary>
    [MethodImpl(Compilation.Kernel)]
    public RitzValues Estimate()
    {
        var couplings = _rows.Zeros(_pending, Size);
        _projection.Block(Size, 0, _pending, Size).CopyTo(couplings);
        var spectrum = Decompose(couplings);
        for (var index = 0; index < Size; index++)
        {
            spectrum[index, 1] = Math.Sqrt(Vectors.Dot(couplings.Column(index), couplings.Column(index)));
        }

        return new RitzValues(spectrum.Column(0), spectrum.Column(1), _resolution);
    }

    /// <summary>Shrinks V to the Ritz vectors of the highest values, descending, and of the lowest: a thick restart.</summary>
    public void Keep(IKrylovSpace space, int highest, int lowest)
    {
        var kept = highest + lowest;
        var vectors = _rows.Zeros(Size + _pending, Size);
        _projection.Block(Size, 0, _pending, Size).CopyTo(vectors.RowRange(Size, _pending));
        for (var index = 0; index < Size; index++)
        {
            vectors[index, index] = 1;
        }

        var spectrum = Decompose(vectors);
        var combination = _combination.Zeros(Size + _pending, kept + _pending);
        _projection.Clear();
        for (var place = 0; place < kept; place++)
        {
            var index = place < highest ? Size - 1 - place : place - highest;
            vectors.Column(index)[..Size].CopyTo(combination.Column(place));
            vectors.Column(index)[Size..].CopyTo(_projection.Column(place)[kept..]);
            _projection[place, place] = spectrum[index, 0];
        }

        for (var index = 0; index < _pending; index++)
        {
            combination[Size + index, kept + index] = 1;
        }

        space.Combine(_locked, combination, _locked, 0);
        _firstCoupled = 0;
        _isTridiagonal = false;
        Size = kept;
    }

    // Returns two columns, the first of which holds the eigenvalues of H. The rows given are multiplied by its eigenvectors.
    [MethodImpl(Compilation.Kernel)]
    private Matrix Decompose(Matrix rows)
    {
        var copy = _copy.Zeros(Size, Size);
        var spectrum = _spectrum.Zeros(Size, 2);
        _projection.Block(0, 0, Size, Size).CopyTo(copy);
        SymmetricEigen.DecomposeInPlace(copy, spectrum.Column(0), rows);
        return spectrum;
    }
}
