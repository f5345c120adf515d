using PlateSweep.Geometry.Curves;
using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements;

/// <summary>All that the <see cref="L2StabilizedElement"/> knows of a cell's shape. It serves every layup.</summary>
internal sealed class L2Projectors
{
    private readonly ScalarProjectors _shift;
    private readonly ScalarProjectors _deflection;
    private readonly ScalarProjectors _rotation;

    public L2Projectors(IReadOnlyList<Curve> outline, int order)
    {
        Space = new CellSpace(outline, order, order);
        var layout = Space.Layout;
        _shift = new ScalarProjectors(Space, layout.Moments(Field.U));
        _deflection = new ScalarProjectors(Space, layout.Moments(Field.W));
        _rotation = new ScalarProjectors(Space, layout.Moments(Field.ThetaX));
        EdgeShear = new EdgeShear(Space, _deflection);

        // A rotation has all its moments among its unknowns.
        var identity = Matrix.Identity(Space.Size);
        Term[] Rotations(int first) =>
            [new(first, Field.ThetaX, identity, IsIdentity: true), new(first + 1, Field.ThetaY, identity, IsIdentity: true)];
        Term[] Gradient(int first) => [new(first, Field.W, _deflection.AlongX), new(first + 1, Field.W, _deflection.AlongY)];

        Term[] values =
        [
            new(0, Field.U, _shift.Value),
            new(1, Field.V, _shift.Value),
            new(2, Field.W, _deflection.Value),
            .. Rotations(3),
        ];
        Term[] strains =
        [
            .. SymmetricGradient(Section.Membrane, Field.U, _shift),
            .. SymmetricGradient(Section.Curvature, Field.ThetaX, _rotation),
            .. Gradient(Section.Shear),
            .. Rotations(Section.Shear),
        ];
        Slopes = new Projection(layout, 2, Gradient(0));
        Values = new Projection(layout, FieldSets.FieldCount, values);
        Strains = new Projection(layout, Section.Strains, strains);
    }

    public CellSpace Space { get; }

    public Projection Strains { get; }

    public Projection Values { get; }

    public Projection Slopes { get; }

    public EdgeShear EdgeShear { get; }

    public long Bytes => Space.Bytes + _shift.Bytes + _deflection.Bytes + _rotation.Bytes + EdgeShear.Bytes;

    public Matrix Jump(Field field) => ScalarOf(field).Jump;

    public Matrix Value(Field field) => ScalarOf(field).Value;

    private ScalarProjectors ScalarOf(Field field) => field switch
    {
        Field.U or Field.V => _shift,
        Field.W => _deflection,
        _ => _rotation,
    };

    private static Term[] SymmetricGradient(int first, Field alongX, ScalarProjectors scalar) =>
    [
        new(first, alongX, scalar.AlongX),
        new(first + 1, alongX + 1, scalar.AlongY),
        new(first + 2, alongX, scalar.AlongY),
        new(first + 2, alongX + 1, scalar.AlongX),
    ];
}
