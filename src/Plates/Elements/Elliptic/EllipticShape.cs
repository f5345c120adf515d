using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>All that an <see cref="EllipticElement"/> knows of a cell's shape. It serves every layup.</summary>
internal sealed class EllipticShape
{
    // A sweep needs either the set of all fields or the two smaller ones, so each is made when first asked for.
    private readonly EllipticProjector?[] _projectors = new EllipticProjector[FieldSets.Slots];
    private readonly WeakStrain?[] _raisedStrains = new WeakStrain[FieldSets.Slots];
    private Matrix? _deflectionJump;

    public EllipticShape(CellSpace space)
    {
        Space = space;
        int moments = space.Layout.Moments(Field.W);
        var known = space.KnownMoments(moments);
        var residual = space.Residual(known, moments);
        Term Slope(int axis) => new(axis, Field.W, space.Gradient(known, residual, axis, moments));
        Slopes = new Projection(space.Layout, 2, [Slope(0), Slope(1)]);

        var identity = Matrix.Identity(space.Size);
        Term Rotation(Field field) => new((int)field, field, identity, IsIdentity: true);
        Rotations = [Rotation(Field.ThetaX), Rotation(Field.ThetaY)];
    }

    public CellSpace Space { get; }

    /// <summary>The L2 projection of the gradient of W on degree p − 1, which its unknowns give exactly.</summary>
    public Projection Slopes { get; }

    /// <summary>The L2 projections of the rotations, which have all their moments among their unknowns.</summary>
    public Term[] Rotations { get; }

    /// <summary>The matrix of ∮ (w − Pw)². Only a plate in tension needs it.</summary>
    public Matrix DeflectionJump => _deflectionJump ??= new ScalarProjectors(Space, Space.Layout.Moments(Field.W)).Jump;

    public long Bytes => Space.Bytes + sizeof(double) * (long)Entries(Space.Layout.Total, Space.Size, Space.Basis.Size);

    /// <summary>About how many numbers the maps of a laminate without coupling hold. With coupling it is twice as many.</summary>
    /// <param name="size">The number of polynomials of a field.</param>
    /// <param name="strainSize">That of a strain, which is larger in a self-stabilized element.</param>
    public static double Entries(double unknowns, double size, double strainSize)
    {
        double strains = Section.Strains * (strainSize > size ? size + strainSize : size);
        return FieldSets.FieldCount * size * (unknowns + strains) / 2;
    }

    public EllipticProjector Projector(FieldSet fields) => _projectors[(int)fields] ??= new EllipticProjector(Space, fields);

    /// <summary>The weak strain on the whole basis, whose degree a self-stabilized element raises above the order.</summary>
    public WeakStrain RaisedStrain(FieldSet fields) =>
        _raisedStrains[(int)fields] ??= new WeakStrain(Space, fields, Space.Basis.Size);
}
