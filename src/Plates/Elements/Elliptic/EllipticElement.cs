using PlateSweep.Numerics.Dense;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Elements.Elliptic;

/// <summary>
/// What the four formulations of Foligno, Boffi, Credali and Vescovini share. Their spaces are enhanced by the elliptic
/// projection with the cell's mean stiffness, so their projections are worked out anew for each layup.
/// </summary>
/// <param name="isVariable">The strains are projected with C(x, y), not its mean: the VC formulations.</param>
internal abstract class EllipticElement(PlacedCell cell, EllipticShape shape, bool isVariable)
    : Element(cell, isVariable ? cell.OnSides(side => cell.Space.Boundary.Shapes[side].Rule) : [])
{
    private Projection? _strains;
    private Projection? _values;

    public override Projection Strains => _strains ?? throw Unbound();

    public override Projection Values => _values ?? throw Unbound();

    public override Projection Slopes => shape.Slopes;

    public override long Bytes
    {
        get
        {
            long columns = Section.Strains * Space.Basis.Size + FieldSets.FieldCount * Space.Size + Layout.Total / 2;
            return base.Bytes + sizeof(double) * columns * Layout.Total;
        }
    }

    protected override Matrix DeflectionJump => shape.DeflectionJump;

    protected EllipticShape Shape => shape;

    protected bool IsVariable => isVariable;

    public override void Bind(SectionLaw law)
    {
        base.Bind(law);
        var mean = new Matrix([.. Enumerable.Range(0, Section.Columns).Select(Mean)], 1, Section.Columns);
        var strainTerms = new List<Term>();
        var valueTerms = new List<Term>();
        foreach (var fields in FieldSets.SolvedTogether(law.IsCoupled))
        {
            var projector = shape.Projector(fields);
            var standard = projector.Standard(mean);
            var values = projector.Values(standard);
            var strains = ProjectStrains(projector, standard, values);
            strainTerms.AddRange(Terms(fields, strains, projector.Weak.FirstStrain, projector.Weak.Strains));
            var ofFields = Terms(fields, values, (int)fields.First, fields.Count);
            valueTerms.AddRange(ofFields.Where(term => term.Component <= (int)Field.W));
        }

        _strains = new Projection(Layout, Section.Strains, [.. strainTerms]);
        _values = new Projection(Layout, FieldSets.FieldCount, [.. valueTerms, .. shape.Rotations]);
    }

    public override void BindLike(Element twin)
    {
        base.BindLike(twin);
        _strains = twin.Strains;
        _values = twin.Values;
    }

    /// <summary>The map to a field set's strains (unknowns, strains × polynomials).</summary>
    /// <param name="standard">Π with the mean stiffness.</param>
    /// <param name="values">P.</param>
    protected abstract Matrix ProjectStrains(EllipticProjector projector, Matrix standard, Matrix values);

    private IEnumerable<Term> Terms(FieldSet fields, Matrix map, int firstComponent, int components)
    {
        int size = map.Columns / components;
        for (int component = 0; component < components; component++)
        {
            for (var field = fields.First; field <= fields.Last; field++)
            {
                var block = map.Block(Layout.Offset(field, fields), component * size, Layout.Length(field), size);
                yield return new Term(firstComponent + component, field, block);
            }
        }
    }
}
