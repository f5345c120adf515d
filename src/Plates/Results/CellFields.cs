using PlateSweep.Geometry;
using PlateSweep.Numerics.Dense;
using PlateSweep.Numerics.Quadrature;
using PlateSweep.Plates.Analyses;
using PlateSweep.Plates.Cells;
using PlateSweep.Plates.Elements;
using PlateSweep.Plates.Laminates;
using PlateSweep.Plates.Models;

namespace PlateSweep.Plates.Results;

/// <summary>The fields, strains and resultants of one element's unknowns at points of its cell.</summary>
internal static class CellFields
{
    /// <summary>A point within this share of a cell's width from a side lies on it.</summary>
    private const double OnSide = 1e-8;

    /// <param name="loadCase">The one whose temperatures count, if any.</param>
    public static PointFields[] At(Point[] points, Element element, Matrix solution, PlateModel model, LoadCombination? loadCase)
    {
        var basis = element.Cell.BasisAt(points);
        var fields = new Matrix(points.Length, FieldSets.FieldCount);
        element.Values.Evaluate(solution, basis, fields);
        for (int point = 0; point < points.Length; point++)
        {
            UseTraces(element, solution, points[point], fields.RowRange(point, 1));
        }

        var strains = new Matrix(points.Length, Section.Strains);
        element.Strains.Evaluate(solution, basis, strains);
        var places = new OwnSide(model).Of(element.Cell, points);
        double[] temperatures = loadCase is null ? new double[points.Length] : model.Temperatures(loadCase, places);
        return Compose(places, element.Law, fields, strains, temperatures);
    }

    /// <summary>Completes tables of the fields and the strains at some points with their resultants.</summary>
    public static PointFields[] Compose(Point[] points, SectionLaw law, Matrix fields, Matrix strains, double[] temperatures)
    {
        var table = new Matrix(points.Length, Section.Columns);
        var resultants = new Matrix(points.Length, Section.Strains);
        law.Evaluate(points, table);
        Resultants.Evaluate(strains, table, temperatures, resultants);

        PointFields Row(int point) => new(
            U: fields[point, (int)Field.U],
            V: fields[point, (int)Field.V],
            W: fields[point, (int)Field.W],
            ThetaX: fields[point, (int)Field.ThetaX],
            ThetaY: fields[point, (int)Field.ThetaY],
            Nxx: resultants[point, Section.Membrane],
            Nyy: resultants[point, Section.Membrane + 1],
            Nxy: resultants[point, Section.Membrane + 2],
            Mxx: resultants[point, Section.Curvature],
            Myy: resultants[point, Section.Curvature + 1],
            Mxy: resultants[point, Section.Curvature + 2],
            Qx: resultants[point, Section.Shear],
            Qy: resultants[point, Section.Shear + 1])
        {
            Strains = SectionStrains.OfRow(strains, point),
            Temperature = temperatures[point],
        };

        return [.. Enumerable.Range(0, points.Length).Select(Row)];
    }

    /// <summary>On a side the fields themselves are known, and unlike their projections they obey the supports exactly.</summary>
    private static void UseTraces(Element element, Matrix solution, Point point, Matrix fields)
    {
        var outline = element.Cell.Outline;
        var space = element.Space;
        int side = Enumerable.Range(0, outline.Count).MinBy(index => outline[index].DistanceTo(point));
        if (outline[side].DistanceTo(point) > OnSide * space.Width)
        {
            return;
        }

        var shapes = SideShapes.Tabulate(LineRule.Lobatto(space.Order + 1).Points, [outline[side].Nearest(point)]).Values;
        foreach (var field in Enum.GetValues<Field>())
        {
            double value = 0;
            for (int place = 0; place <= space.Order; place++)
            {
                value += shapes[0, place] * solution[element.Layout.At(field, space.Boundary.Node(side, place)), 0];
            }

            fields[0, (int)field] = value;
        }
    }
}
