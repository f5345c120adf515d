using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// What the four formulations of Foligno, Boffi, Credali and Vescovini share. Their spaces are enhanced by the elliptic
/// projection with the cell's mean stiffness, so their projectors are built anew for each layup.
/// </summary>
/// <param name="isVariable">The strains are projected with C(x, y), not its mean: the VC formulations.</param>
internal abstract class EllipticElement(PlacedCell cell, bool isVariable)
    : Element(cell, isVariable ? cell.OnSides(side => cell.Space.Boundary.Shapes[side].Rule) : [])
{
    private Projection? _strains, _values;

    public override Projection Strains => _strains ?? throw Unbound();

    public override Projection Values => _values ?? throw Unbound();

    /// <summary>The L2 projection on degree p − 1, which the unknowns of W give exactly.</summary>
    public override Projection Slopes { get; } = SlopesOf(cell.Space);

    public override long Bytes => base.Bytes
        + sizeof(double) * (long)Layout.Total
        * (Section.Strains * Space.Basis.Size + FieldSets.FieldCount * Space.Size + Layout.Total / 2);

    protected bool IsVariable => isVariable;

    public override void Bind(SectionLaw law)
    {
        base.Bind(law);
        var mean = new Matrix([.. Enumerable.Range(0, Section.Columns).Select(Mean)], 1, Section.Columns);
        var (strains, values) = (new List<Term>(), new List<Term>());
        foreach (var fields in law.Sets)
        {
            var projector = new EllipticProjector(Space, fields);
            var standard = projector.Standard(mean);
            var value = projector.Values(standard);
            var strain = ProjectStrains(projector, standard, value);
            strains.AddRange(Terms(fields, strain, projector.Weak.FirstStrain, projector.Weak.Strains));
            values.AddRange(Terms(fields, value, (int)fields.First, fields.Count).Where(term => term.Component <= (int)Field.W));
        }

        var identity = Matrix.Identity(Space.Size);
        _strains = new Projection(Layout, Section.Strains, [.. strains]);
        _values = new Projection(Layout, FieldSets.FieldCount, [
            .. values, new((int)Field.ThetaX, Field.ThetaX, identity, true), new(
                (int)Field.ThetaY, Field.ThetaY, identity, true)]);
    }

    public override void Follow(Element twin)
    {
        base.Follow(twin);
        (_strains, _values) = (twin.Strains, twin.Values);
    }

    /// <summary>The map to a field set's strains (unknowns, strains × polynomials).</summary>
    /// <param name="standard">Π with the mean stiffness.</param>
    /// <param name="values">P.</param>
    protected abstract Matrix ProjectStrains(EllipticProjector projector, Matrix standard, Matrix values);

    private static InvalidOperationException Unbound() => new("The element has no layup yet.");

    private static Projection SlopesOf(CellSpace space)
    {
        int moments = space.Layout.Moments(Field.W);
        Matrix known = space.KnownMoments(moments), residual = space.Residual(known, moments);
        return new Projection(space.Layout, 2, [
            new(0, Field.W, space.Gradient(known, residual, 0, moments)), new(
                1, Field.W, space.Gradient(known, residual, 1, moments))]);
    }

    private IEnumerable<Term> Terms(FieldSet fields, Matrix map, int firstComponent, int components)
    {
        int size = map.Columns / components;
        for (int component = 0; component < components; component++)
        {
            for (var field = fields.First; field <= fields.Last; field++)
            {
                yield return new Term(
                    firstComponent + component, field, map.Block(
                        Layout.Offset(field, fields), component * size, Layout.Length(field), size));
            }
        }
    }
}
